# Radar reflectivity over Sydney in dBZ: 12 frames, 10 minutes apart, of 28 by 40 pixels of 2.5 km.
# Lengths are in km and times in frames. The parameters maximise the likelihood of frames 0 to 9.
#
# The readings are not part of this project. They come from the World Weather Research Programme's
# Sydney 2000 project (Xu, Wikle and Fox, 2005) and ship with the R package STRbook. Save them as
# CSV with the columns t (the frame, from 0), x, y and value, and run:
#
#   dgp estimate sydney-radar.yaml sydney-radar.csv --out estimate.csv --plot estimate.png

domain: {x: [0, 70], y: [0, 100]}
dt: 1
basis: {type: cosine, size: [14, 20]}
dynamics: {type: advection-diffusion, diffusivity: 1.05, velocity: [1.76, 5.30], decay: -0.009, boundary: open}
prior:
  mean: 0
  covariance: {type: squared-exponential, variance: 100, length-scale: 5}
disturbance: {type: squared-exponential, variance: 11.4, length-scale: 3.03}
noise: {variance: 18.9}
