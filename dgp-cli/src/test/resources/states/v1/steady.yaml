domain: {x: [0, 1]}
dt: 1min
basis: {type: cosine, size: 6}
dynamics: {type: heat, diffusivity: 0.002, boundary: open}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
noise: {variance: 0.01}
