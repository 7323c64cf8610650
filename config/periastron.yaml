# Every setting, at its default. Use a copy with --config FILE, and keep only what you change.
# Flags override this file. An unknown key is an error. A key with no value keeps its default.
# Relative paths start from the folder that this file is in.

search:
  # Its name among several searches that share their strain (--name). Each result then has it as
  # search_name. The default is kafka.result_prefix, if that is set, without its last dot.
  name:
  # The bank file (--bank). Without one, a bank is placed over the region in the bank section.
  bank:
  # In place of a bank (--preset): bbh, nsbh, bns or all, which are coarse; or black-holes,
  # light-black-holes, neutron-star-black-hole or neutron-stars, which are fine. Each is a file beside
  # this one, whose settings hold unless they are set here. With no bank and no region, the search
  # command takes bbh, or black-holes if a match or the statistic asks for a fine bank.
  preset:
  # eccentric-3.5pn, eccentric-3pn, tessmer-schaefer or eccentric-imr (--model). The default is the
  # one that the preset or the bank file records, or else eccentric-3.5pn.
  model:
  # quadrupole or 1pn (--amplitudes). The default is 1pn for tessmer-schaefer, otherwise quadrupole.
  amplitudes:
  # The harmonics to filter (--harmonics): 2, the dominant one, and any others from 1 to 8.
  # A template uses another only if it has 1% of the dominant one's power.
  # The default is [2, 3, 4], or 1 to 6 with eccentric-imr.
  harmonics:
  # Where templates start: 10 to 200, and at least 3 Hz above conditioning.high_pass_hz.
  # The default is the one that the bank file records, or else 20.
  low_frequency_hz:
  # The quietest trigger that is reported: at least 3. A coarse bank has few under 5.5 in any case.
  snr_threshold: 4.5
  # A trigger is the loudest peak over the bank within this time either side of it: 0.02 to 60.
  cluster_window_seconds: 0.25
  # Strain that comes with a glitch still in it is cut for 1/8 s either side of a sample this loud.
  gate_threshold: 50
  # A noise curve file, for strain messages that carry no spectrum. Without it they are rejected.
  assumed_asd:

coincidence:
  # The one to five detectors that candidates are made from; any other gives only triggers.
  # The default is all that are in the files for the search command. For a job it is those of
  # strain.lldd, or else [H1, L1].
  detectors:
  # How many time slides measure the background: an even number from 2 to 20000.
  time_slides: 2000
  # A candidate is the best coincidence within this time either side of it: 0.2 to 60.
  # Its first message does not wait for that, but a single's does. Warnings take at least 2.
  cluster_window_seconds: 0.5
  # For a live search: how long a detector is waited for, by the wall clock. At least 2; 10 suits.
  # Leave it empty for archived data, whose results then do not depend on when it arrives.
  deadline_seconds:
  # Whatever the deadline, a detector is left out when this much of another's data waits for it.
  # The search command keeps its detectors in step, and does not use this.
  longest_lead_seconds: 600
  # A candidate this rare carries its SNR series, spectra and strain. This is about one an hour.
  significant_far_hz: 3.0e-4
  # true or false: whether each such candidate is measured, for its eccentricity and its best_fit.
  # That takes some seconds of one core each, so turn it off (--no-measurements) for many injections.
  measure: true
  # coherent, which hears a second detector however quiet it is; likelihood-ratio, of stored peaks;
  # or gaussian, which learns nothing and gives no singles, p_astro or noise model. The last two need
  # a fine bank. The default is coherent. A savepoint, a noise model or an unfinished search brings its own.
  statistic:
  # The prior probability that a signal is circular, if the bank has both kinds: 0.001 to 0.999.
  circular_share: 0.7
  # How many peaks under search.snr_threshold the whole bank may have, a second in each detector.
  # They count only beside a trigger in another detector. More of them cost more time and memory.
  # The default is 400 and a tenth for each template, up to 2500. Only likelihood-ratio uses it.
  quiet_peaks_hz:
  # For how many days of data the background is remembered: 0.02 to 365. Glitch rates are learned
  # from the last seventh of that.
  background_days: 7
  # How many signals p_astro expects above one false alarm a month, besides those it has seen.
  signals_per_year: 120
  # A noise-model.json to begin with (--noise-model), from a search with the same bank.
  noise_model:
  # true or false: whether nothing is added to that model's glitch rates and background.
  # The default is true for the search command, and false for a job.
  freeze_noise_model:

# Warnings from templates that are cut before their merger.
early_warning:
  # How many seconds before the merger each cut is: up to 20 of them, from 5 to 1000. Listing any
  # turns early warning on. With none listed, it takes [60, 45, 30, 15, 10].
  seconds:
  # true (--early-warning) or false. The default is whether any cuts are listed.
  enabled:

# A region to place a bank over. Each range is [LOW, HIGH], "LOW:HIGH", or a single value.
# The bank commands have a flag for each of these settings but the last.
bank:
  # Bound the masses by these two, or by the next two. With more, all of them must hold.
  mass1:
  mass2:
  chirp_mass:
  # mass1 / mass2. A range that is not above 1 is taken as mass2 / mass1.
  mass_ratio:
  # These three default to 0. The eccentricity is at f22 = 20 Hz.
  spin1z:
  spin2z:
  eccentricity:
  # The effective spin: one value for both bodies, unless spin1z or spin2z is given too.
  chi_eff:
  # true (--coarse) places a far smaller bank, whose peaks the search refines. It takes no match.
  coarse:
  # What about 98% of the region's signals match some template by: 0.8 to 0.999. The default is 0.97.
  min_match:
  # With eccentric-imr: a lower match, from 0.7, for eccentric signals of equal masses at the
  # region's lowest chirp mass. docs/banks.md says how it varies from there.
  lightest_match:
  # A noise curve file. The default is Advanced LIGO's design.
  asd:
  # The same seed gives the same bank.
  seed: 0
  # A region that needs more templates is refused.
  max_templates: 1000000
  # For a coarse bank: a list of presets whose regions it covers too, each as it stands.
  also:

strain:
  # A list of DETECTOR:NAME (--channel), for files that have no one obvious strain channel.
  channels:
  # A list of CHANNEL=BITS. A sample is a gap unless its state vector has all of those bits; BITS is
  # their sum. Unless they are named here, LIGO's CALIB_STATE_VECTOR=483, Virgo's
  # DQ_ANALYSIS_STATE_VECTOR=1027 and KAGRA's DET-DQ_STATE_VECTOR=2 hold if they are there. To ignore
  # one, give it 0. To leave out LIGO's overflows too, write [H1:DMT-DQ_VECTOR=6, L1:DMT-DQ_VECTOR=6].
  # A mask of hardware injections, and iDQ's channels, are ignored in the same way.
  required_bits:
  # The same for bits of which any one makes a gap. In DMT-DQ_VECTOR a set bit is good, so it
  # does not belong here.
  veto_bits:
  # The detectors whose live frames a job conditions itself (--lldd), such as [H1, L1=Live_L1].
  # A topic that is not named is kafka.topic_prefix, then frames.H1 and so on.
  lldd:
  # An Arrakis server to read them from instead (--arrakis), such as grpc://HOST:31206. Each
  # detector needs its entry in channels.
  arrakis:

conditioning:
  # zero-phase, or causal, with which results come 1.5 s sooner. Set it for the job too, even if
  # the strain is whitened elsewhere: its filter then waits half a second less.
  whitening: zero-phase
  # The corner of the high-pass filter: 5 to 100.
  high_pass_hz: 15
  # How much data is held back for the first noise estimate: 8 to 512.
  warm_up_seconds: 32
  # How much recent data the running estimate uses: from warm_up_seconds to 512.
  spectrum_seconds: 64
  # The whitened amplitude, in standard deviations, above which a glitch is cut out: at least 7.
  gate_threshold: 25
  # A second whose GWOSC quality mask lacks one of these is a gap. [] uses every second.
  quality_flags: [DATA, CBC_CAT1]

kafka:
  # HOST:PORT, or a list (--bootstrap-servers). Without it, search starts a broker of its own.
  bootstrap_servers:
  # Put before the name of every topic (--topic-prefix). search adds a part that is new each run.
  topic_prefix:
  # Put before the topics of results instead (--result-prefix). The default is topic_prefix, then
  # search.name and a dot if there is one.
  result_prefix:
  # at-least-once, or exactly-once, with which results appear only at each checkpoint.
  delivery: at-least-once
  # Where a job with no savepoint starts to read strain, and a new upload to read results:
  # earliest or latest.
  start: earliest
  # Passed to every Kafka client. A secret must be written as ${env:NAME}. For example:
  #   security.protocol: SASL_SSL
  #   sasl.mechanism: PLAIN
  #   sasl.jaas.config: >-
  #     org.apache.kafka.common.security.plain.PlainLoginModule required
  #     username="periastron" password="${env:KAFKA_PASSWORD}";
  properties:

# The Kafka that has the topics of strain.lldd, if that is another. The job only reads from it.
frames_kafka:
  bootstrap_servers:
  # Its own, in the same form. None is taken from the section above.
  properties:

flink:
  # How many slices the bank is filtered in (--parallelism).
  # The default is Flink's own for a job. For the search command it is one for each core, with at least 400 templates in each.
  parallelism:
  # The search command saves itself this often at most, for --resume.
  checkpoint_interval_seconds: 10
