# The same three pushes, in each mode.
# A stack gives them back last in, first out: 3 2 1.
push 1
push 2
push 3
pall
pop
pop
pop

# A queue gives them back first in, first out: 1 2 3.
queue
push 1
push 2
push 3
pall
