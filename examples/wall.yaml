# A concrete wall, 30 cm thick, with five probes inside. The sun and the wind act on its outer
# face, where nothing is measured. docs/wall.md explains these commands:
#
#   dgp fit wall.yaml wall.csv --sensors wall-sensors.csv --columns t=Time --missing -9999 --out fitted.yaml
#   dgp estimate fitted.yaml wall.csv --sensors wall-sensors.csv --columns t=Time --missing -9999 --smooth --out field.csv --plot wall.png
#
# The readings are simulated from wall-truth.yaml.

domain: {depth: [0, 0.3]}   # metres from the outer face
dt: 30min
time-unit: h
timing: continuous
basis: {type: hat, size: 21}

signals:
  surface:                  # the net flux into the outer face, in W/m²
    type: sum
    terms:
      - {type: seasonal, period: 24, sd: 50}                       # the daily cycle
      - {type: autoregressive, mean: 0, sd: 10, time-scale: 10}     # the weather

dynamics:
  type: heat
  diffusivity: 0.001        # m² per hour; a guess
  boundary:
    depth:
      - {flux: "0.0018 * surface"}
      - {exchange: 0.0144, ambient: 20}   # the room

baseline: 17
prior:
  covariance: {type: squared-exponential, variance: 4, length-scale: 0.2}
disturbance: {type: zero}   # heat enters through the faces alone

offsets: {variance: 0.04}   # the probes are calibrated to about 0.2 °C
noise: {variance: 0.01}

free: [dynamics.diffusivity, signals.surface.terms.1, noise]
