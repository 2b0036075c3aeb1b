# An invented field of 96 by 64 km that drifts to the east and a little to the south, as a radar
# might see it every 10 minutes. Lengths are in km and times in minutes.
#
#   dgp simulate radar.yaml --steps 8 --pixels 96,64 --frames frames

domain: {x: [0, 96], y: [0, 64]}
start: 2024-03-01T12:00Z
dt: 10min
time-unit: min
basis: {type: bins, size: [96, 64]}
method: tiled
dynamics: {type: advection-diffusion, diffusivity: 0.03, velocity: [0.43, -0.17], decay: 0.002}
baseline: 20
prior:
  covariance: {type: squared-exponential, variance: 36, length-scale: 6}
disturbance: {type: squared-exponential, variance: 1.5, length-scale: 2}
noise: {variance: 0.5}
