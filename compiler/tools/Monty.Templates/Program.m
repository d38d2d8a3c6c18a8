# Prints Hi! pstr reads from the top, so the last character goes in first.
push 33
push 105
push 72
pstr
