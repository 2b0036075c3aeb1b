# The length scale is so long that only the field's overall level is uncertain. ReadAndFilter can
# therefore compute the right answer in a few lines.
domain: {x: [0, 1]}
dt: 0.5
basis: {type: cosine, size: 8}
dynamics: {type: heat, diffusivity: 0.1, boundary: neumann}
prior:
  mean: "2 + cos(pi * x)"
  covariance: {type: squared-exponential, variance: 4, length-scale: 1.0e9}
disturbance: {type: zero}
noise: {variance: 1}
