# Representative figures, not checked against drawings. Axles are metres from the front end;
# the overhang is taken to be the same at both ends.
format: 1
vehicles:
  IC3:
    length_m: 58.8
    axles_m: [1.505, 4.105, 19.235, 21.835, 36.965, 39.565, 54.695, 57.295]
  MR:
    length_m: 44.7
    axles_m: [2.675, 4.575, 17.775, 19.675, 25.025, 26.925, 40.125, 42.025]
  LINT 41:
    length_m: 41.8
    axles_m: [3.45, 5.35, 19.55, 22.25, 36.45, 38.35]
  track machine:
    length_m: 7.0
    axles_m: [1.625, 5.375]
  two-axle wagon:
    length_m: 15.9
    axles_m: [2.95, 12.95]
  container wagon:
    length_m: 26.8
    axles_m: [1.9, 3.7, 12.5, 14.3, 23.1, 24.9]
