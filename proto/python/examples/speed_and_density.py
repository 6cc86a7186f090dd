"""Measures how people slow down as their neighbours come closer.

    footfall-server serve gallery.yaml --paused &
    python3 speed_and_density.py [HOST:PORT]
"""

import sys

import numpy as np

import footfall

RADIUS = 1.0

samples = []
with footfall.connect(*sys.argv[1:], wait=30) as server:
    server.add_group("visitors", count=120, from_="foyer", to="street")
    server.step(40)
    while len(people := server.step(10).people) > 0:
        distances = np.linalg.norm(people.position[:, None] - people.position, axis=2)
        density = (distances < RADIUS).sum(axis=1) / (np.pi * RADIUS**2)
        samples.append(np.stack([density, people.speed]))

density, speed = np.hstack(samples)
print("people/m2  m/s")
for low in np.unique(np.floor(density)):
    print(f"{low:.0f} to {low + 1:.0f}     {speed[np.floor(density) == low].mean():.2f}")
