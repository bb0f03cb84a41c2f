# The release saved tank.h5 from this problem, and wrote the two tables beside it. None may change.
equation: stokes
viscosity: 2
tolerance: 1e-6
background: {gradient: [[0, 1], [0, 0]], sources: [{at: [0, -3], strength: [1, 0]}]}
wall: {ellipse: {center: [0.5, 0], semi_axes: [6, 5], angle: 0.4}, traction: [-30*nx - 1/6, -30*ny]}
bodies:
  - {circle: {center: [0, 0], radius: 1}, free: {force: [0, -1], torque: 2, slip: [-ny, nx]}}
  - {ellipse: {center: [2.2, 0], semi_axes: [1, 2], angle: 0.2}, velocity: [1, 0]}
  - {circle: {center: [-3, 0], radius: 1}, traction: [-31*nx, -31*ny]}
output: {probes: [[1.02, 0], [0, 3], [0, -4.9]]}
