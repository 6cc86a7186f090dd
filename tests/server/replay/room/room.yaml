# version-1.ffr is `serve --paused --record` of this, with `step 30`, `set groups.all.count=4` and `step 90`. Keep that
# file as it is: it shows that recordings of version 1 still open.
world: {model: floor.obj, up: z}
groups:
  - {name: all, count: 3, from: {rect: [1, 1, 3, 5]}, to: {rect: [8, 1, 10, 5]}, on_arrival: stay, character: post.obj}
counters:
  - {name: middle, line: [[5, 0], [5, 6]]}
cameras:
  - {name: side, at: [5, -3, 4], look_at: [5, 3, 1], fov: 80, size: [160, 90]}
events:
  - {at: 2, set: {environment.time: "21:00", counters.east: {area: {rect: [6, 0, 10, 6]}}}}
