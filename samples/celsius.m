# 212 degrees Fahrenheit in Celsius: (212 - 32) * 5 / 9.
# In postfix there are no brackets: 212 32 - 5 * 9 /
push 212
push 32
sub
push 5
mul
push 9
div
pint
