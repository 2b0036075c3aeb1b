domain: {x: [0, 12], y: [0, 9]}
dt: 1
basis: {type: bins, size: [12, 9]}
method: {type: tiled, tile: 3, halo: 2}
dynamics: {type: advection-diffusion, diffusivity: 0.1, velocity: [1.3, -0.6], decay: 0.1}
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 1}
disturbance: {type: squared-exponential, variance: 0.2, length-scale: 1}
noise: {variance: 0.05}
