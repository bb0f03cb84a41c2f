# checkpoint.h5 is that of this problem at the time 0.5, in format 1.
equation: stokes
viscosity: 0.7
tolerance: 1e-8
time: {end: 1, every: 0.5}
repulsion: {range: 0.3, force: 2*(0.3/gap - 1)}
periodic: {periods: [[4, 0], [0, 4]], pressure_gradient: [-0.1*time, 0]}
background: {gradient: [[0, cos(time)], [0, 0]], sources: [{at: [1.5, 1.5], strength: [0.1, 0]}]}
bodies:
  - {ellipse: {center: [-0.7, 0.3], semi_axes: [0.6, 0.4], angle: 0.3}, free: {torque: angle, slip: [-0.1*ny*sin(t), 0.1*nx*sin(t)]}}
  - {circle: {center: [0.5, 0], radius: 0.5}, moving: {velocity: [-0.1*time, 0]}}
output: {tracers: [[0, 1.5], [0.5, 0]]}
