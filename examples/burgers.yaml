# A wave of velocity runs around a ring, 6 m long. Its crest is faster than its trough, so it
# steepens into a shock, which the viscosity then wears down. Four times a second, the velocity is
# read at four random places.
#
#   dgp estimate burgers.yaml burgers.csv --out estimate.csv --plot estimate.png
#
# The readings are simulated:
#
#   dgp simulate burgers.yaml --steps 21 --random 4 --seed 1 --out burgers.csv

domain: {x: [0, 6]}
dt: 0.25

# A lower viscosity makes a sharper shock, which needs more functions. dgp warns if they are too few.
basis: {type: fourier, size: 41}

dynamics:
  type: pde
  equation: "u_t = viscosity*u_xx - u*u_x"   # Burgers' equation
  constants: {viscosity: 0.1}                # m² per second; docs/nonlinear.md fits it
  boundary: periodic

prior:
  mean: "0.3 + sin(pi*x/3)"   # the level belongs here and not in baseline, as it moves the shock
  covariance: {type: periodic, period: 6, variance: 0.1, length-scale: 1}

disturbance: {type: periodic, period: 6, variance: 0.0005, length-scale: 1}
noise: {variance: 0.0025}     # the sensors' sd is 5 cm per second
