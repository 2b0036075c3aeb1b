# A cloud of particles, released off centre, falls into a trap at x = 0.
domain: {x: [-1, 1]}
dt: 0.2
basis: {type: cosine, size: 32}
dynamics: {type: trap, diffusivity: 0.02, pull: 0.8}
prior:
  mean: "5 * exp(-((x - 0.5) / 0.15)^2)"
  covariance: {type: squared-exponential, variance: 0.1, length-scale: 0.2}
disturbance: {type: squared-exponential, variance: 0.002, length-scale: 0.2}
noise: {variance: 0.001}
