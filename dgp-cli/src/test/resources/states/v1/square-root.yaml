domain: {x: [0, 1]}
dt: 1min
basis: {type: cosine, size: 6}
dynamics: {type: heat, diffusivity: 1e-6, boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: zero}
noise: {variance: 0.01}
