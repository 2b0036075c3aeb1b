domain: {x: [0, 1]}
dt: 0.1
basis: {type: cosine, size: 16}
dynamics: {type: heat, diffusivity: 0.01, boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.2}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.2}
noise: {variance: 0.01}
