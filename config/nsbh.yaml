# The preset nsbh (--preset nsbh). periastron.yaml explains each setting.
# A neutron star, taken as a black hole without spin, and a black hole. Tides are left out.
# Size: 55,261 coarse templates
# Cost: about a third of the preset all
search:
  model: eccentric-imr
bank:
  coarse: true
  mass1: [3, 15]
  mass2: [1.2, 2.5]
  spin1z: [-0.3, 0.3]
  eccentricity: [0, 0.3]
