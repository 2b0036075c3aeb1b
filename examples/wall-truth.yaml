# The wall behind wall.csv, with its true numbers. docs/wall.md finds them from the readings.
#
#   dgp simulate wall-truth.yaml --steps 192 --sensors wall-sensors.csv --seed 1 --signals true-signals.csv --out readings.csv
#
# wall.csv has those readings as a logger writes them: a column for each probe, two decimals,
# and -9999 where a probe failed.

domain: {depth: [0, 0.3]}
start: 2024-04-08 12:00
dt: 30min
time-unit: h
timing: continuous
basis: {type: hat, size: 21}

signals:
  surface:
    type: sum
    terms:
      - {type: seasonal, period: 24, sd: 50}
      - {type: autoregressive, mean: -15, sd: 20, time-scale: 4}

dynamics:
  type: heat
  diffusivity: 0.0025
  boundary:
    depth: [{flux: "0.0018 * surface"}, {exchange: 0.0144, ambient: 20}]

baseline: 17
prior:
  covariance: {type: squared-exponential, variance: 4, length-scale: 0.2}
disturbance: {type: zero}

offsets: {variance: 0.04}
noise: {variance: 0.0025}
