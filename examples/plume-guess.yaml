# A first guess at the smoke of plume.yaml, for docs/plume.md. Lengths are in km, times in minutes.
domain: {east: [0, 10], north: [0, 8]}
dt: 1
basis: {type: cosine, size: [16, 13]}

dynamics:
  type: advection-diffusion
  diffusivity: 1
  velocity: [0, 0]      # km per minute

baseline: 10            # the concentration in clean air

prior:                  # there may be smoke anywhere
  covariance: {type: squared-exponential, variance: 16, length-scale: 1.2}

disturbance: {type: squared-exponential, variance: 1, length-scale: 1}
noise: {variance: 1}
