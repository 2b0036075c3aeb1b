# The slope of a wrinkled flame front follows the Kuramoto-Sivashinsky equation. Long waves grow,
# short ones die, and the nonlinear term passes energy between them, so the field is chaotic. The
# filter follows it from sixteen noisy readings a step. The intervals of a forecast soon grow wide.
#
#   dgp estimate flame.yaml flame.csv --forecast 10 --out estimate.csv --plot estimate.png
#
# The readings are simulated:
#
#   dgp simulate flame.yaml --steps 61 --random 16 --seed 2 --out flame.csv

domain: {x: [0, 50]}
dt: 1
basis: {type: fourier, size: 49}

dynamics:
  type: pde
  equation: "u_t = -u*u_x - u_xx - u_xxxx"
  boundary: periodic

prior:
  mean: 0
  covariance: {type: periodic, period: 50, variance: 1.5, length-scale: 0.25}

# Some disturbance keeps the filter from trusting its linearised steps too much.
disturbance: {type: periodic, period: 50, variance: 0.001, length-scale: 0.25}
noise: {variance: 0.04}
