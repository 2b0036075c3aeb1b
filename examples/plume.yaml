# A cloud of smoke drifts across a district, spreading and settling. Each minute, 15 mobile sensors
# read its concentration. Lengths are in km and times in minutes.
#
#   dgp estimate plume.yaml plume.csv --out estimate.csv --plot estimate.png
#
# The readings are simulated:
#
#   dgp simulate plume.yaml --steps 13 --random 15 --seed 1 --out plume.csv

# The names of the axes are the names of the readings' columns.
domain: {east: [0, 10], north: [0, 8]}
dt: 1
basis: {type: cosine, size: [16, 13]}   # 208 functions in all

dynamics:
  type: advection-diffusion
  diffusivity: 0.03     # one number serves both axes
  velocity: [0.45, 0.25]
  decay: 0.02
  boundary: open        # smoke leaves for good, and clean air comes in

baseline: 10            # the concentration in clean air

prior:
  mean: "20 * exp(-((east - 2.5)^2 + (north - 2.5)^2) / 2)"
  covariance: {type: squared-exponential, variance: 4, length-scale: 1.2}

disturbance: {type: squared-exponential, variance: 0.2, length-scale: 1.2}
noise: {variance: 0.1}
