# Three jobs take turns: the front one is served, then sent to the back.
queue
push 101
push 102
push 103
pint
rotl
pint
rotl
push 104  # a new job joins at the back
pint
pop       # job 103 is finished
pall
