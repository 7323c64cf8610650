# The preset neutron-stars (--preset neutron-stars). periastron.yaml explains each setting.
# Two neutron stars, without spin or tides.
# Size: estimated at 180,000 templates of 23 kB; a slice needed 38% of its estimate
# Cost: about 10 minutes to place on two cores, and 1.5 cores a detector to filter live
search:
  model: eccentric-imr
bank:
  mass1: [1.1, 2.5]
  mass2: [1.1, 2.5]
  eccentricity: [0, 0.08]
  max_templates: 2000000
