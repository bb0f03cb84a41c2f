# 30 discs of two sizes, at an area fraction of 0.3, in a cell that shears with the flow.
equation: stokes
tolerance: 1e-3
time: {end: 10, every: 0.2}
repulsion: {range: 0.02, force: 100*(0.02/gap - 1)}

periodic: {periods: [[16.05, 0], [0, 16.05]]}
background:
  gradient: [[0, 1], [0, 0]]

bodies:
  - table: {file: discs.csv}
    free: {}

output:
  grid: {x: [-16, 16], y: [-9, 9], spacing: 0.5}
