domain: {x: [0, 1]}
dt: 1h
time-unit: h
timing: continuous
basis: {type: hat, size: 9}
signals:
  left: {type: random-walk, sd: 1, variance: 0.1}
  inflow: {type: autoregressive, sd: 0.1, time-scale: 4}
dynamics:
  type: heat
  diffusivity: 0.02
  boundary:
    x: [{value: left}, {flux: inflow}]
prior:
  covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
offsets: {variance: 0.01}
noise: {variance: 0.01}
