# Division truncates toward zero, as in C, so a remainder has the sign of the dividend.
push -7
push 2
div
pint      # -3, not -4
push -7
push 2
mod
pint      # -1, not 1
