# The preset bbh (--preset bbh). periastron.yaml explains each setting.
# Black holes that merge in the band, as nearly all catalogued events do. A search with no bank takes it.
# Size: 6,475 coarse templates
# Cost: 32 s of two detectors take about 35 s on two cores, with placing the bank
search:
  model: eccentric-imr
bank:
  coarse: true
  chirp_mass: [5, 150]
  mass_ratio: [1, 6]
  # This keeps the total mass within the model's 500 solar masses.
  mass1: [5, 400]
  # A second spin would change these short signals too little to be worth its templates.
  chi_eff: [-0.5, 0.5]
  eccentricity: [0, 0.4]
