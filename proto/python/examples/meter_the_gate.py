"""Keeps a gallery from filling up, by closing its gate while it holds too many.

    footfall-server serve gallery.yaml --paused &
    python3 meter_the_gate.py [HOST:PORT]
"""

import sys

import footfall

VISITORS = 100
LIMIT = 20

with footfall.connect(*sys.argv[1:], wait=30) as server:
    server.add_group("visitors", count=VISITORS, from_="foyer", to="street")
    is_open, fullest = True, 0
    while (now := server.step(2)).counters["exit"].forward < VISITORS:
        inside = now.counters["gallery"].inside
        fullest = max(fullest, inside)
        if is_open and inside >= LIMIT:
            server.close_door("gate")
            is_open = False
        elif not is_open and inside <= LIMIT / 2:
            server.open_door("gate")
            is_open = True
    print(f"at most {fullest} people were in the gallery, and all {VISITORS} were out after {now.time:.0f} s")
