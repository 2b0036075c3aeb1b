# An invented picture of 48 by 32 km that drifts to the east and a little to the north, as a radar
# might see it every 10 minutes. Lengths are in km and times in minutes.
#
#   dgp simulate shower.yaml --steps 12 --pixels 24,16 --frames frames
#   dgp estimate shower.yaml frames/*.nc --forecast 3 --out estimate.nc

domain: {x: [0, 48], y: [0, 32]}
start: 2024-03-01T12:00Z
dt: 10min
time-unit: min
basis: {type: cosine, size: [21, 14]}
dynamics: {type: advection-diffusion, diffusivity: 0.02, velocity: [0.4, 0.1], decay: 0.005, boundary: open}
prior:
  covariance: {type: squared-exponential, variance: 4, length-scale: 4}
disturbance: {type: squared-exponential, variance: 0.5, length-scale: 4}
noise: {variance: 0.25}
