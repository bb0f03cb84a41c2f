equation: stokes
viscosity: 0.7
tolerance: 1e-4
wall:
  polygon: {vertices: [[0, 0], [0, 2], [4, 2], [3, 0]]}
  sides: [{velocity: [y*(2 - y), 0]}, {velocity: [0.5, 0]}, {traction: [0, 0.1]}, {velocity: [0, 0]}]
bodies:
  - {rectangle: {center: [1, 1], size: [0.6, 0.4], angle: 0.3}, free: {torque: 1}}
  - {rectangle: {center: [2.2, 1], size: [0.6, 0.6], rounding: 0.1}, drop: {viscosity: 3, tension: 1}}
output: {probes: [[0.5, 0.5], [2.2, 1], [3.5, 1]]}
