# A species invades an empty river bank, 30 km long, from its lower end. u is its density, as a
# share of what the bank can feed. It spreads and breeds, and so forms a front whose speed nears
# 2 sqrt(spread * growth) = 2 km a year. Twice a year it is counted at three random places.
#
#   dgp estimate invasion.yaml invasion.csv --forecast 6 --out estimate.csv --plot estimate.png
#
# The readings are simulated:
#
#   dgp simulate invasion.yaml --steps 25 --random 3 --seed 1 --resolution 161 --out invasion.csv

domain: {x: [0, 30]}
dt: 0.5

# Hats leave the empty bank at zero. Waves would ripple there, and the ripples would breed.
basis: {type: hat, size: 81}

signals:
  arrivals: {type: autoregressive, mean: 0.03, sd: 0.01, time-scale: 4}   # nobody counts them

dynamics:
  type: pde
  equation: "u_t = spread*u_xx + growth*u*(1 - u)"   # the Fisher-KPP equation
  constants: {spread: 1, growth: 1}                  # km² per year, and per year
  boundary:
    x: [{flux: arrivals}, insulated]

# All uncertainty enters at the lower end. Random changes ahead of the front would start colonies
# of their own, and a negative one would fall without bound.
prior: {mean: 0, covariance: {type: zero}}
disturbance: {type: zero}
noise: {variance: 0.0009}
