package org.periastron.cli.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.serialization.Codecs;
import org.periastron.formats.BadInputException;
import org.periastron.formats.config.Config;
import org.periastron.formats.message.ResumePoint;
import org.periastron.formats.message.StrainMessages;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.intake.IntakePreview;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.Segments;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.noise.NoiseCurve;

/** One detector's way from its files to whitened strain. */
final class Lane {
  final DetectorStrain strain;
  final StrainTally tally;
  final Remarks remarks = new Remarks();
  private final Coverage coverage;
  private final Conditioner conditioner;
  private final List<Whitened> ready = new ArrayList<>();
  private int checksum;
  private boolean varied;
  private long reached;

  /** A segment, and its message. */
  @SuppressWarnings("ArrayRecordComponent")
  record Whitened(StrainSegment segment, byte[] message) {}

  /** {@code whitenedBy} is the curve that the files were divided by, if they were. */
  Lane(DetectorStrain strain, Config config, @Nullable NoiseCurve whitenedBy) {
    this.strain = strain;
    coverage = config.search().coverage();
    tally = new StrainTally(coverage.counted(strain.detector()));
    IntakePreview intake = new IntakePreview(config.search(), tally::add, remarks::refused);
    conditioner =
        new Conditioner(
            strain.detector(),
            config.conditioning(),
            conditioned -> {
              StrainSegment segment =
                  whitenedBy == null ? conditioned : Prewhitened.withCurve(conditioned, whitenedBy);
              intake.accept(segment);
              reached = segment.kind() == StrainSegment.Kind.END ? Long.MAX_VALUE : segment.stop();
              ready.add(new Whitened(segment, StrainMessages.encode(segment)));
            },
            remarks::add);
  }

  /** Reads a GPS second, and returns the work of conditioning it. */
  Runnable read(long second) {
    Optional<RawSecond> raw = strain.second(second);
    return () -> {
      checksum = checksum(raw);
      varied =
          raw.map(RawSecond::samples)
              .filter(samples -> Math.abs(samples[0] - samples[1]) > 0)
              .isPresent();
      if (raw.isPresent()) {
        conditioner.accept(raw.get());
        if (second + 1 == strain.stopSecond()) {
          conditioner.finish();
        }
      } else if (second < strain.stopSecond()) {
        conditioner.miss(second);
      }
    };
  }

  /** Lets out what is held back, before the strain has ended. */
  void finish() {
    conditioner.finish();
  }

  /** Whether both have just read the same samples, and those are neither missing nor flat. */
  boolean repeats(Lane other) {
    return varied && checksum == other.checksum;
  }

  /** What has been conditioned since the last call. */
  List<Whitened> take() {
    List<Whitened> taken = List.copyOf(ready);
    ready.clear();
    return taken;
  }

  /** The sample at which its next segment will start, as far as is known. */
  long reached() {
    return reached;
  }

  /** How much of its strain was usable, in a line. */
  String summary() {
    Segments read = strain.segments().and(Segments.of(coverage.reported()));
    double vetoed = read.and(coverage.vetoesOf(strain.detector())).seconds();
    return String.format(
            Locale.ROOT,
            "%s: %.1f s usable of %.0f s",
            strain.detector(),
            tally.usableSeconds(),
            read.seconds())
        + (vetoed == 0 ? "" : String.format(Locale.ROOT, ", %.1f s vetoed", vetoed))
        + (tally.usableSeconds() == 0
            ? "; " + Replay.NEEDED
            : tally.gatedSeconds() == 0
                ? ""
                : String.format(Locale.ROOT, ", %.2f s gated", tally.gatedSeconds()));
  }

  ResumePoint.Reading state() throws IOException {
    return new ResumePoint.Reading(
        checksum,
        reached,
        Codecs.CONDITIONER.getVersion(),
        Codecs.CONDITIONER.serialize(conditioner.state()),
        tally.state());
  }

  /** Carries on after a GPS second. */
  void restore(ResumePoint.Reading saved, long second) throws IOException {
    if (checksum(strain.second(second)) != saved.checksum()) {
      throw new BadInputException(
          "--resume: the strain of %s at GPS %s is not what it was. Put it back, or search again with --overwrite"
              .formatted(strain.detector(), second));
    }
    conditioner.restore(
        Codecs.CONDITIONER.deserialize(saved.conditionerVersion(), saved.conditioner()));
    tally.restore(saved.tally());
    reached = saved.reached();
  }

  private static int checksum(Optional<RawSecond> raw) {
    return raw.map(second -> Arrays.hashCode(second.samples())).orElse(0);
  }
}
