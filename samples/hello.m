# Prints a greeting. pstr reads from the top, so the last letter goes in first.
push 33   # !
push 105  # i
push 72   # H
pstr
