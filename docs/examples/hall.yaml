# A hall of 20 by 10 m, which commuters cross by way of a kiosk. docs/scenario.md explains the keys.
seed: 7
duration: 120

world:
  walkable: "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))"
  props: [{model: bench, at: [6, 2], turn: 90}]

places:
  west: {rect: [0, 0, 2, 10]}
  kiosk: {circle: [10, 7, 1.5]}
  east: {rect: [19, 0, 20, 10]}

groups:
  - {name: commuters, count: 60, rate: 1, from: west, via: [{at: kiosk, wait: 5}], to: east}

counters:
  - {name: middle, line: [[14, 0], [14, 10]]}

cameras:
  - {name: cctv, at: [1, 1, 5], look_at: [10, 5, 1], fov: 70}
