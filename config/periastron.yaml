# Every setting, at its default. Use a copy with --config FILE, and keep only what you change.
# Flags override this file. An unknown key is an error. A key with no value keeps its default.
# Relative paths start from the folder that this file is in.

search:
  # The CSV bank (--bank).
  bank:
  # eccentric-3.5pn or eccentric-3pn (--model).
  model: eccentric-3.5pn
  # The harmonics to filter (--harmonics). Only 2, the dominant one, is available.
  harmonics: [2]
  # Where templates start: 10 to 200, and at least 3 Hz above conditioning.high_pass_hz.
  low_frequency_hz: 20
  # The quietest trigger that is reported: at least 3.
  snr_threshold: 4.5
  # A trigger is the loudest peak over the bank within this time either side of it: 0.02 to 60.
  cluster_window_seconds: 0.25
  # A noise curve file, for strain messages that carry no spectrum. Without it they are rejected.
  assumed_asd:

conditioning:
  # The corner of the high-pass filter: 5 to 100.
  high_pass_hz: 15
  # How much data is held back for the first noise estimate: 8 to 512.
  warm_up_seconds: 32
  # How much recent data the running estimate uses: from warm_up_seconds to 512.
  spectrum_seconds: 64
  # The whitened amplitude, in standard deviations, above which a glitch is cut out: at least 7.
  gate_threshold: 25
  # A second of a strain file that lacks one of these flags is a gap. [] uses every second.
  quality_flags: [DATA, CBC_CAT1]

kafka:
  # HOST:PORT, or a list (--bootstrap-servers). Without it, search starts a broker of its own.
  bootstrap_servers:
  # Put before the name of every topic (--topic-prefix). search adds a part that is new each run.
  topic_prefix:

flink:
  # How many slices the bank is filtered in (--parallelism). The default is one for each core.
  parallelism:
  checkpoint_interval_seconds: 10
