# Nine vesicles of 32 points squeeze through a periodic constriction.
equation: stokes
tolerance: 1e-3
time: {end: 36, every: 0.4}

periodic: {periods: [[12, 0]], discharge: 1}
channel:
  lower: {y: -1.1 - 0.6*cos(pi*x/6), velocity: [0, 0]}
  upper: {y: 1.1 + 0.6*cos(pi*x/6), velocity: [0, 0]}

bodies:
  - table: {file: vesicles.csv}
    vesicle: {bending: 0.01}
    nodes: 32

output:
  grid: {x: [-3, 15], y: [-1.8, 1.8], spacing: 0.1}
