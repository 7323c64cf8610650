# The preset neutron-stars (--preset neutron-stars). periastron.yaml explains each setting.
# Two neutron stars, without spin or tides.
# Size: estimated at 1,300,000 templates of 4 kB; a slice needed 24% of its estimate
# Cost: about 40 minutes to place on two cores, and 2 cores a detector to filter live
search:
  model: eccentric-imr
bank:
  mass1: [1.1, 2.5]
  mass2: [1.1, 2.5]
  eccentricity: [0, 0.08]
  # The limit applies to the estimate too.
  max_templates: 2000000
