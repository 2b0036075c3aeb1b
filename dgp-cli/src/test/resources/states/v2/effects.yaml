domain: {x: [0, 1]}
dt: 1
basis: {type: cosine, size: 6}
transform: {type: log, shift: 2}
covariates: [height]
signals:
  level: {type: random-walk, mean: 2, sd: 1, variance: 0.01}
  slope: {type: constant, sd: 0.001}
baseline: level + slope*height + 0.1*sin(t)
dynamics: {type: heat, diffusivity: 0.02, boundary: neumann}
prior:
  covariance: {type: squared-exponential, variance: 0.1, length-scale: 0.4}
disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
offsets: {type: matern, smoothness: 0.5, variance: 0.05, length-scale: 0.5, decay: 0.1, distance-per: {height: 0.001}}
noise: {variance: 0.01}
