# Every kind of state that a crowd has. version-1.ffs is `serve --paused --state` of this, with `step 200`,
# `add-group tour --count 5 --from west --to east --on-arrival stay`, `set 'world.props.post={model: post.obj, at: [20, 2]}'`,
# `step 100`, `close south` and `step 5`. Keep that file as it is: it shows that checkpoints of version 1 still open.
world:
  walkable: "POLYGON ((0 0, 30 0, 30 12, 0 12, 0 0), (14 3, 16 3, 16 9, 14 9, 14 3))"
  cell: 0.25
reroute: on_sight
places:
  west: {rect: [0, 0, 4, 12]}
  east: {rect: [26, 0, 30, 5]}
  gate: {circle: [28, 10, 1]}
  shop: {polygon: [[6, 7], [11, 7], [9, 11]]}
  till: [22, 6]
doors:
  - {name: south, line: [[15, 0], [15, 3]]}
  - {name: north, line: [[15, 9], [15, 12]]}
groups:
  - {name: stream, rate: 2, arrivals: poisson, from: west, to: {any: [east, gate]}}
  - name: families
    rate: 0.6
    max_present: 20
    party: {adults: {min: 1, max: 2}, children: {min: 0, max: 2}}
    delay: {min: 0, max: 3}
    from: west
    via: [{at: shop, roam: true, wait: 4}, {at: till, queue: true, wait: 2}]
    to: gate
  - {name: guards, count: 2, from: east, to: [2, 6], on_arrival: return}
  - {name: idlers, count: 6, rate: [[0, 0], [10, 2]], from: gate, to: [20, 10], on_arrival: wander}
counters:
  - {name: across, line: [[10, 0], [10, 12]], margin: 1}
  - {name: shoppers, area: shop}
events:
  - {at: 5, add_obstacle: {name: spill, at: {circle: [8, 3, 1]}}}
  - {at: 25, add_group: {name: late, count: 7, from: gate, to: [5, 5], on_arrival: stay}}
  - {at: 40, remove_obstacle: spill}
