# The preset light-black-holes (--preset light-black-holes). periastron.yaml explains each setting.
# Black holes from 3 solar masses each, up to where the preset black-holes starts.
# Size: estimated at 1,000,000 templates of 4 kB; a slice needed 53% of its estimate
# Cost: about 35 minutes to place on two cores, and 2.5 cores a detector to filter live
search:
  model: eccentric-imr
bank:
  chirp_mass: [2.6, 7]
  mass_ratio: [1, 6]
  mass2: [3, 9]
  chi_eff: [-0.5, 0.5]
  eccentricity: [0, 0.12]
  # The limit applies to the estimate too.
  max_templates: 2000000
