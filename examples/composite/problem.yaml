# Fibres in a square array, which cover half the plane and conduct ten times as well as the matrix.
equation: laplace
tolerance: 1e-10
periodic: {periods: [[1, 0], [0, 1]]}
background: {gradient: [-1, -0.4]}

bodies:
  - circle: {center: [0, 0], radius: sqrt(0.5/pi)}
    inclusion: {conductivity: 10}

output:
  effective: true
  grid: {x: [-1.5, 1.5], y: [-1, 1], spacing: 0.02}
