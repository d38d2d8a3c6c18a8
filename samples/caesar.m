# Shifts each letter of HAL by one. After three rotations the word is back in order.
queue
push 72   # H
push 65   # A
push 76   # L
pstr
stack

push 1
add
rotl
push 1
add
rotl
push 1
add
rotl
pstr
