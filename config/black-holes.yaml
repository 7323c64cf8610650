# The preset black-holes (--preset black-holes). periastron.yaml explains each setting.
# Black holes that merge in the band, as a fine bank. A search with no bank takes it under the statistics likelihood-ratio and gaussian.
# Size: 20,755 templates of 12 kB
# Cost: 32 s of two detectors take just over a minute on two cores, and half as much again to place the bank
search:
  model: eccentric-imr
bank:
  chirp_mass: [7, 150]
  mass_ratio: [1, 6]
  # This keeps the total mass within the model's 500 solar masses.
  mass1: [5, 400]
  # A second spin would change these short signals too little to be worth its templates.
  chi_eff: [-0.5, 0.5]
  eccentricity: [0, 0.3]
  # At 0.97 the lightest eccentric binaries would need hundreds of thousands of templates. docs/banks.md says what this loses.
  lightest_match: 0.85
