# Flow through a square array of discs that cover half the plane.
equation: stokes
tolerance: 1e-10
periodic: {periods: [[1, 0], [0, 1]], pressure_gradient: [-1, 0]}

bodies:
  - circle: {center: [0, 0], radius: sqrt(0.5/pi)}
    velocity: [0, 0]

output:
  effective: true
  grid: {x: [-1.5, 1.5], y: [-1, 1], spacing: 0.02}
