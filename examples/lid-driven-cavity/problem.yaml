# The lid of a square box slides to the right. Its sides are the bottom, right, top and left.
equation: stokes
wall:
  rectangle: {center: [0, 0], size: [2, 2]}
  sides: [{velocity: [0, 0]}, {velocity: [0, 0]}, {velocity: [1, 0]}, {velocity: [0, 0]}]
output:
  probes: axis.csv
  grid: {x: [-1, 1], y: [-1, 1], spacing: 0.02}
