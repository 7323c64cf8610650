# The preset neutron-stars (--preset neutron-stars). periastron.yaml explains each setting.
# Two neutron stars, without spin or tides.
# Size: ?
# Cost: ?
search:
  model: eccentric-imr
bank:
  mass1: [1.1, 2.5]
  mass2: [1.1, 2.5]
  eccentricity: [0, 0.04]
