# A unit pressure gradient drives flow through a channel whose width varies by 30%.
equation: stokes
tolerance: 1e-11
periodic: {periods: [[2*pi, 0]], pressure_gradient: [-1, 0]}

channel:
  lower: {y: -1 - 0.3*cos(x), velocity: [0, 0]}
  upper: {y: 1 + 0.3*cos(x), velocity: [0, 0]}

output:
  grid: {x: [-2, 9], y: [-1.5, 1.5], spacing: 0.05}
