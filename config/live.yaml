# What a live search changes. periastron.yaml explains each setting.
search:
  bank: bank.csv
coincidence:
  detectors: [H1, L1, V1]
  deadline_seconds: 10
early_warning:
  seconds: [60, 45, 30, 15, 10]
conditioning:
  whitening: causal
kafka:
  start: latest
