# The preset neutron-star-black-hole (--preset neutron-star-black-hole). periastron.yaml explains each setting.
# A neutron star, taken as a black hole with little spin, and a black hole. Tides are left out.
# Size: ?
# Cost: ?
search:
  model: eccentric-imr
bank:
  mass1: [3, 18]
  mass2: [1, 3]
  spin1z: [-0.5, 0.5]
  eccentricity: [0, 0.05]
