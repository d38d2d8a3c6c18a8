# The smallest useful program.
push 1
push 2
add
pint
