# A foyer, a gate, and a gallery whose only way out is a narrow exit.
world:
  walkable: "POLYGON ((0 0, 10 0, 10 4, 11 4, 11 0, 21 0, 21 4.6, 24 4.6, 24 5.4, 21 5.4, 21 10, 11 10, 11 6, 10 6, 10 10, 0 10, 0 0))"
places:
  foyer: {rect: [1, 1, 8, 9]}
  gallery: {rect: [11, 0, 21, 10]}
  street: {rect: [23, 4.6, 24, 5.4]}
doors:
  - {name: gate, line: [[10.5, 4], [10.5, 6]]}
counters:
  - {name: gallery, area: gallery}
  - {name: exit, line: [[22, 4.6], [22, 5.4]]}
