# The preset neutron-star-black-hole (--preset neutron-star-black-hole). periastron.yaml explains each setting.
# A neutron star, taken as a black hole with little spin, and a black hole. Tides are left out.
# Size: estimated at 860,000 templates of 3 kB; a slice needed 55% of its estimate
# Cost: about 30 minutes to place on two cores, and 1.5 cores a detector to filter live
search:
  model: eccentric-imr
bank:
  mass1: [3, 15]
  mass2: [1.2, 2.5]
  spin1z: [-0.3, 0.3]
  eccentricity: [0, 0.06]
  # The limit applies to the estimate too.
  max_templates: 2000000
