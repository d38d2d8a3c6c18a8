# A program that stops: what it printed stays, and one line goes to standard error.
# montyc check finds the fault, and the line that made the zero, without running it.
push 10
push 4
push 4
sub
pall
div
pint
