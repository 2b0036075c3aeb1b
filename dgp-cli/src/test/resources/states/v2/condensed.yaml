domain: {x: [0, 1]}
dt: 1
basis: {type: hat, size: 40}
dynamics: {type: heat, diffusivity: 0.0005, boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.1}
noise: {variance: 0.01}
