# One small disc in a square cell, which a unit of strain brings back to itself.
equation: stokes
tolerance: 1e-9
time: {end: 1, every: 0.05}

periodic: {periods: [[1, 0], [0, 1]]}
background:
  gradient: [[0, 1], [0, 0]]

bodies:
  - circle: {center: [0, 0], radius: sqrt(0.001/pi)}
    free: {}
