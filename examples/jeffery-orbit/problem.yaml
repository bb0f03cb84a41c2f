# A free ellipse turns once in the shear flow u = (y, 0), and takes some fluid round with it.
equation: stokes
tolerance: 1e-9
time: {end: 5*pi, every: pi/6}

background:
  gradient: [[0, 1], [0, 0]]

bodies:
  - ellipse: {center: [0, 0], semi_axes: [2, 1]}
    free: {}

output:
  tracers: [[0, 1.1], [0, 1.25], [0, 1.4], [0, -1.1], [0, -1.25], [0, -1.4]]
  grid: {x: [-4.5, 4.5], y: [-3, 3], spacing: 0.2}
