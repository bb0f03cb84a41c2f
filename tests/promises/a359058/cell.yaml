# The release saved cell.h5 from this problem, and wrote the two tables beside it. None may change.
equation: laplace
tolerance: 1e-8
wall: {circle: {center: [0, 0], radius: 5}, flux: nx}
bodies:
  - {circle: {center: [0, 0], radius: 1}, floating: {charge: 1}}
  - {ellipse: {center: [2.2, 0], semi_axes: [1, 2], angle: 0.2}, potential: 300 + y}
  - {curve: {x: -3 + cos(t), y: -0.7*sin(t)}, flux: 0}
output: {probes: [[1.02, 0], [0, 3], [0, -4.9]]}
