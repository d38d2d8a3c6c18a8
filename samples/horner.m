# 2x^3 - 6x^2 + 2x - 1 at x = 3, by Horner's rule: ((2x - 6)x + 2)x - 1.
# The stack never holds more than two values.
push 2
push 3
mul
push 6
sub
push 3
mul
push 2
add
push 3
mul
push 1
sub
pint
