# A thread of water, 0.1 mm across, in oil. Its tension falls by 0.1 N/m for each metre along x.
equation: stokes
viscosity: 5e-3
tolerance: 1e-10

bodies:
  - circle: {center: [0, 0], radius: 5e-5}
    drop: {viscosity: 1e-3, tension: 0.03 - 0.1*x}

output:
  probes: [[0, 0]]
  grid: {x: [-1.5e-4, 1.5e-4], y: [-1e-4, 1e-4], spacing: 2e-6}
