# The preset all (--preset all). periastron.yaml explains each setting.
# The presets bns, nsbh and bbh, and the black holes between them, under one prior and one background.
# Size: 176,603 coarse templates
# Cost: 0.85 of a core and 2.7 GB for two detectors, after 3 minutes of two cores to place and compute it
search:
  model: eccentric-imr
bank:
  coarse: true
  also: [bns, nsbh, bbh]
  # The black holes from 2.5 solar masses each, up to where bbh starts.
  chirp_mass: [2.1, 5]
  mass_ratio: [1, 6]
  mass2: [2.5, 6]
  chi_eff: [-0.5, 0.5]
  eccentricity: [0, 0.4]
