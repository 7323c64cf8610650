# The preset light-black-holes (--preset light-black-holes). periastron.yaml explains each setting.
# Black holes from 3 solar masses each, up to where the preset black-holes starts.
# Size: estimated at 210,000 templates of 16 kB; a slice needed 55% of its estimate
# Cost: about 10 minutes to place on two cores, and 1 core a detector to filter live
search:
  model: eccentric-imr
bank:
  chirp_mass: [2.6, 7]
  mass_ratio: [1, 6]
  mass2: [3, 9]
  chi_eff: [-0.5, 0.5]
  eccentricity: [0, 0.12]
  max_templates: 2000000
