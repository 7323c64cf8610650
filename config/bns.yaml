# The preset bns (--preset bns). periastron.yaml explains each setting.
# Two neutron stars, without spin or tides.
# Size: 84,044 coarse templates
# Cost: about half of the preset all
search:
  model: eccentric-imr
bank:
  coarse: true
  mass1: [1.1, 2.5]
  mass2: [1.1, 2.5]
  eccentricity: [0, 0.3]
