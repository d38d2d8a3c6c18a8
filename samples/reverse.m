# Reverses 1 2 3 4 with nothing but swaps and rotations.
queue
push 1
push 2
push 3
push 4
swap      # 2 1 3 4
rotl      # 1 3 4 2
rotl      # 3 4 2 1
swap      # 4 3 2 1
pall
