"""Joins two pseudo-terminals as a cable would join two serial ports, and prints their names."""
import os
import select
import tty

(left, left_port), (right, right_port) = os.openpty(), os.openpty()
tty.setraw(left_port)
tty.setraw(right_port)
print(os.ttyname(left_port), os.ttyname(right_port), flush=True)
while True:
    for end in select.select([left, right], [], [])[0]:
        os.write(right if end == left else left, os.read(end, 4096))
