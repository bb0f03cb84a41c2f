# Poiseuille flow of mean speed 1 past a fixed cylinder that blocks half of the channel.
equation: stokes
tolerance: 1e-9

wall:
  rectangle: {center: [0, 0], size: [32, 4]}
  velocity: [1.5*(1 - y^2/4), 0]

bodies:
  - circle: {center: [0, 0], radius: 1}
    velocity: [0, 0]

output:
  grid: {x: [-6, 6], y: [-2, 2], spacing: 0.05}
