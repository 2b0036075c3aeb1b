# The model from which the readings in air.csv were drawn: daily fine dust in µg/m³ at the 36 invented
# stations of air-stations.csv. docs/tutorial.md finds a model for those readings without this file.
#
#   dgp simulate air-truth.yaml --steps 140 --sensors air-stations.csv --resolution 65 --out drawn.csv
#
# air.csv has the same values with a column for each station, rounded to one decimal.

domain: {lon: [4, 16], lat: [46, 54]}
geometry: geographic
dt: 1d
time-unit: d
start: 2025-03-01
basis: {type: cosine, size: [10, 10]}
residual: model
transform: log

dynamics: {type: identity, decay: 0.3}
prior:
  covariance: {type: matern, smoothness: 1.5, variance: 0.2, length-scale: 220}
disturbance: {type: matern, smoothness: 1.5, variance: 0.09, length-scale: 220}
noise: {variance: 0.02}

covariates: [altitude]
# The air is cleaner higher up, and at weekends.
baseline: "3.1 - altitude/1200 - 0.2*cos(2*pi*(t - 0.5)/7)"
offsets: {variance: 0.01}
