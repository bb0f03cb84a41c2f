# checkpoint.h5 is that of this problem at the time 0.5, in format 2.
equation: stokes
viscosity: 0.7
tolerance: 1e-7
time: {end: 1, every: 0.5}
repulsion: {range: 0.3, force: 0.5*(0.3/gap - 1)}
background: {gradient: [[0, 0.5*cos(time)], [0, 0]]}
bodies:
  - {ellipse: {center: [-0.6, 0.3], semi_axes: [0.6, 0.45], angle: 0.3}, vesicle: {viscosity: 2, bending: 0.01, force: [0, -0.1]}}
  - {circle: {center: [0.7, 0], radius: 0.5}, drop: {viscosity: 0.3, tension: 1 + 0.1*cos(t)}}
output: {tracers: [[0, 1.5], [0.5, 0]]}
