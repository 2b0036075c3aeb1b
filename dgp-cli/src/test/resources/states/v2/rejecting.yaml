domain: {x: [0, 1]}
dt: 1h
time-unit: h
basis: {type: cosine, size: 6}
dynamics: {type: heat, diffusivity: 0.004, boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
noise: {variance: 0.01}
