equation: stokes
viscosity: 0.7
tolerance: 1e-8
wall: {circle: {center: [0, 0], radius: 3}, velocity: [y, 0]}
bodies:
  - {ellipse: {center: [-1, 0.3], semi_axes: [1, 0.7], angle: 0.3}, vesicle: {viscosity: 2, bending: 0.1, force: [0, -1]}}
  - {circle: {center: [-1, 0.3], radius: 0.3}, free: {torque: 1}}
  - {ellipse: {center: [0.7, 0], semi_axes: [0.5, 0.8]}, vesicle: {viscosity: 0.1, bending: 0.02}}
  - {circle: {center: [0, -1.6], radius: 0.5}, drop: {viscosity: 0.3, tension: 1 + 0.1*cos(t)}}
output: {probes: [[-0.4, 0.4], [0.7, 0.2], [0, -1.5], [0, 2]]}
