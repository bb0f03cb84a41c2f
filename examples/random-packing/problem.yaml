# Water through a periodic sample of 1 mm by 1 mm, under 1 kPa/m. Units are SI.
equation: stokes
viscosity: 1e-3
periodic: {periods: [[1e-3, 0], [0, 1e-3]], pressure_gradient: [-1000, 0]}

bodies:
  - table: {file: grains.csv}
    velocity: [0, 0]

output:
  effective: true
  grid: {x: [-0.5e-3, 1.5e-3], y: [-0.05e-3, 1.05e-3], spacing: 1e-5}
