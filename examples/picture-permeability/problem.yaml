# Water across fibres, from a picture of 400 by 400 pixels of 1 micrometre that repeats.
equation: stokes
viscosity: 1e-3
tolerance: 1e-4
periodic: {periods: [[400e-6, 0], [0, 400e-6]], pressure_gradient: [-1000, 0]}
bodies:
  - {image: {file: fibres.png, pixel: 1e-6}, velocity: [0, 0]}
output:
  effective: true
  grid: {x: [0, 400e-6], y: [0, 400e-6], spacing: 4e-6}
