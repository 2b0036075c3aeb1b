# Daily anomalies of a quantity that neither moves nor spreads, read at the 11 weather stations of
# stations-sensors.csv. Lengths are in km and times in days. docs/fitting.md times a fit to it.

domain: {x: [0, 400], y: [0, 500]}
dt: 1
basis: {type: cosine, size: [8, 8]}
dynamics: {type: advection-diffusion, diffusivity: 0, velocity: [0, 0], decay: 0.6}
baseline: 3
prior:
  covariance: {type: squared-exponential, variance: 0.6, length-scale: 200}
disturbance: {type: squared-exponential, variance: 0.4, length-scale: 200}
noise: {variance: 0.05}
