# A start for fitting sydney-radar.yaml, with the air at rest. See docs/fitting.md.
domain: {x: [0, 70], y: [0, 100]}
dt: 1
basis: {type: cosine, size: [14, 20]}
dynamics: {type: advection-diffusion, diffusivity: 1, velocity: [0, 0], decay: 0, boundary: open}
prior:
  mean: 0
  covariance: {type: squared-exponential, variance: 100, length-scale: 5}
disturbance: {type: squared-exponential, variance: 10, length-scale: 5}
noise: {variance: 10}
