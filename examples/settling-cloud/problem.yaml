# 40 heavy fibres of 0.1 mm, in a cloud of 2 mm, sink to the bottom of a round tank of oil. SI units.
equation: stokes
viscosity: 0.1
tolerance: 1e-3
time: {end: 30, every: 0.75}
repulsion: {range: 1e-5, force: 1e-4*(1e-5/gap - 1)}

wall:
  circle: {center: [0, 0], radius: 8e-3}
  velocity: [0, 0]

bodies:
  # The seeds of a sunflower fill a disc evenly.
  - table:
      file: seeds.csv
      columns:
        x: 1e-3*sqrt((k - 0.5)/40)*cos(k*pi*(3 - sqrt(5)))
        y: 1e-3*sqrt((k - 0.5)/40)*sin(k*pi*(3 - sqrt(5)))
        r: 5e-5
    free: {force: [0, -1e-5]}

output:
  grid: {x: [-4e-3, 4e-3], y: [-8.2e-3, 1.4e-3], spacing: 2e-4}
