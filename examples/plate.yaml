# An aluminium plate, 30 by 20 cm, with insulated edges, loses heat to the room through its faces.
# Two heaters of known power warm it. Four infrared sensors each read the mean temperature of a
# patch, a resistance wire reads the mean along a line, and two thermocouples read at points.
# Lengths are in cm and times in seconds.
#
#   dgp estimate plate.yaml plate.csv --inputs plate-inputs.csv --out estimate.csv --plot estimate.png
#   dgp estimate plate.yaml plate.csv --inputs plate-inputs.csv --at plate-queries.csv --forecast 4
#
# The readings are simulated:
#
#   dgp simulate plate.yaml --steps 31 --sensors plate-sensors.csv --inputs plate-inputs.csv --seed 1 --out plate.csv

domain: {x: [0, 30], y: [0, 20]}
dt: 5
basis: {type: cosine, size: [9, 6]}
residual: model         # so small a basis cannot hold the heaters' hot spots

dynamics:
  type: advection-diffusion
  diffusivity: 0.7      # cm² per second
  decay: 0.005          # the loss to the room, per second
  boundary: neumann

baseline: 20            # the room, in °C

# A step adds gain * shape * value. The values are in watts, and the gains in °C per watt and step.
inputs:
  cartridge: {shape: "exp(-((x - 8)^2 + (y - 13)^2) / 8)", gain: 0.04}
  pad: {shape: "if(abs(x - 22) < 4, 1, 0) * if(abs(y - 6) < 2, 1, 0)", gain: 0.03}

prior:
  mean: 0
  covariance: {type: matern, smoothness: 2.5, variance: 0.5, length-scale: 10}

disturbance: {type: matern, smoothness: 1.5, variance: 0.01, length-scale: 3}
noise: {variance: 0.01}
