# The paper's first example: an impulse of heat that spreads on [-1, 1]. The paper does not give
# the diffusivity or the step; these make the kernel 0.07 wide.
#
#   dgp analyze paper-heat.yaml --sensors paper-heat-sensors.csv --sizes 3,9,31,101
#   dgp study paper-heat.yaml --steps 21 --random 5 --vary basis.size=3,9,31,101 --out heat

domain: {x: [-1, 1]}
dt: 1
basis: {type: fourier, size: 31}
dynamics: {type: heat, diffusivity: 0.00245, boundary: open}

prior:
  mean: "if(abs(x) < 0.05, 10, 0)"
  covariance: {type: squared-exponential, variance: 0.1, length-scale: 0.3}

# The length scale is the square root of 0.1.
disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.316227766}

noise: {variance: 0.1}
