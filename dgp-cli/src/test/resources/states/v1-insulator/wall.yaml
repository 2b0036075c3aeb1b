domain: {x: [0, 1]}
dt: 1
basis: {type: bins, size: 10}
dynamics: {type: heat, diffusivity: "if(x > 0.5, 0, 0.0001)", boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
noise: {variance: 0.01}
