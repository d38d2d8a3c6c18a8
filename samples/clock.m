# 10,000 seconds as hours, minutes and seconds.
# Monty cannot copy a value, so the total is pushed three times.
push 10000
push 60
mod       # seconds

push 10000
push 60
div
push 60
mod       # minutes

push 10000
push 3600
div       # hours
pall
