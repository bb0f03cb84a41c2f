# 14 oil drops fill 0.39 of a periodic cell of 0.1 mm, which shears with the flow. SI units.
equation: stokes
viscosity: 0.5
tolerance: 1e-3
time: {end: 0.06, every: 0.0015}

periodic: {periods: [[1e-4, 0], [0, 1e-4]]}
background:
  gradient: [[0, 100], [0, 0]]

bodies:
  - table: {file: drops.csv, columns: {x: 1e-6*x, y: 1e-6*y, r: 1e-6*r}}
    drop: {viscosity: 0.5, tension: 2e-3}

output:
  grid: {x: [-1e-4, 1e-4], y: [-5.5e-5, 5.5e-5], spacing: 4e-6}
