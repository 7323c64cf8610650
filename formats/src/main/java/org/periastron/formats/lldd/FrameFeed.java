package org.periastron.formats.lldd;

import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.frame.FrameFile;
import org.periastron.formats.series.Recording;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.strain.StrainFile;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.conditioning.Conditioner;
import org.periastron.search.conditioning.ConditionerState;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.intake.Holes;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.strain.Interval;
import org.periastron.search.strain.RawSecond;
import org.periastron.search.strain.StrainSegment;

/**
 * One detector's live messages, to whitened strain. It chooses channels and conditions as a replay
 * of files does.
 */
public final class FrameFeed {
  /** A frame is conditioned in one go, while the other detectors wait. */
  public static final int LONGEST_SECONDS = 256;

  /**
   * A frame this far ahead may have a wrong time, so it waits for the next to bear it out. So does
   * one that goes back to one of the {@link Holes}.
   */
  private static final int LONGEST_TRUSTED_JUMP = 60;

  private static final byte[] NOTHING = {};

  private final String detector;
  private final StrainSelection selection;
  private final Listener listener;
  private final Assembler assembler;
  private final ConditioningSettings settings;
  private final Holes holes;
  private Conditioner conditioner;
  private byte[] doubted;
  private boolean described;

  /** Is told what comes of the messages. */
  public interface Listener {
    void whitened(StrainSegment segment);

    void rejected(String why);

    /** A whole frame came again, or after a later one. */
    void late();

    /**
     * Something that the user may not expect: about the first frame's channels, or a change in the
     * noise.
     */
    void note(String what);
  }

  /** All that is needed to carry on with the same output. */
  @SuppressWarnings("ArrayRecordComponent")
  public record State(
      String detector,
      List<Chunk> unfinished,
      List<String> closed,
      byte[] doubted,
      ConditionerState conditioner) {}

  /** Carries on from a saved state, unless that is null. The holes are changed in place. */
  public FrameFeed(
      String detector,
      StrainSelection selection,
      ConditioningSettings settings,
      Listener listener,
      Holes holes,
      @Nullable State saved) {
    this.settings = settings;
    this.holes = holes;
    this.detector = detector;
    this.selection = selection;
    this.listener = listener;
    assembler =
        saved == null
            ? new Assembler(List.of(), List.of())
            : new Assembler(saved.unfinished, saved.closed);
    doubted = saved == null ? NOTHING : saved.doubted;
    conditioner = new Conditioner(detector, settings, listener::whitened, listener::note);
    if (saved != null) {
      conditioner.restore(saved.conditioner);
    }
  }

  public State state() {
    return new State(
        detector, assembler.unfinished(), assembler.closed(), doubted, conditioner.state());
  }

  /**
   * Takes a chunk, a whole frame file, a {@link ChannelSecond} or the end marker. Anything else is
   * rejected; nothing is thrown for it.
   */
  public void accept(byte[] message) {
    if (Arrays.equals(message, Chunk.endMarker())) {
      assembler.abandon(listener::rejected);
      settleDoubt(true);
      conditioner.finish();
    } else if (new String(message, 0, Math.min(4, message.length), StandardCharsets.ISO_8859_1)
            .equals("IGWD")
        || ChannelSecond.isOne(message)) {
      addFile(message);
    } else {
      attempt(() -> Chunk.decode(message))
          .flatMap(chunk -> assembler.add(chunk, listener::rejected))
          .ifPresent(this::addFile);
    }
  }

  private void addFile(byte[] file) {
    attempt(() -> seconds(file)).ifPresent(seconds -> addFile(file, seconds));
  }

  private void addFile(byte[] file, List<RawSecond> seconds) {
    long first = seconds.get(0).gpsSecond();
    long expected = conditioner.nextSecond();
    boolean back = isReturn(first);
    if (!back && seconds.get(seconds.size() - 1).gpsSecond() < expected) {
      listener.late();
    } else if (!back && (expected < 0 || first - expected <= LONGEST_TRUSTED_JUMP)) {
      settleDoubt(false);
      condition(seconds);
    } else if (!Arrays.equals(file, doubted)) {
      boolean borneOut =
          doubted()
              .map(before -> first - before.get(before.size() - 1).gpsSecond())
              .filter(step -> step > 0 && step <= LONGEST_TRUSTED_JUMP)
              .isPresent();
      settleDoubt(borneOut);
      if (borneOut) {
        condition(seconds);
      } else {
        doubted = file;
      }
    }
  }

  private void settleDoubt(boolean believed) {
    Optional<List<RawSecond>> seconds = doubted();
    if (believed) {
      seconds.ifPresent(this::condition);
    } else if (seconds.isPresent()) {
      long first = seconds.get().get(0).gpsSecond();
      listener.rejected(
          "the frame of GPS %s was far %s the others, and the next did not follow it"
              .formatted(first, isReturn(first) ? "behind" : "ahead of"));
    }
    doubted = NOTHING;
  }

  private Optional<List<RawSecond>> doubted() {
    return doubted.length == 0 ? Optional.empty() : attempt(() -> seconds(doubted));
  }

  private void condition(List<RawSecond> seconds) {
    if (isReturn(seconds.get(0).gpsSecond())) {
      conditioner = new Conditioner(detector, settings, listener::whitened, listener::note);
    }
    for (RawSecond second : seconds) {
      if (second.gpsSecond() >= conditioner.nextSecond()) {
        conditioner.accept(second);
        holes.add(second.gpsSecond() * SAMPLE_RATE, (second.gpsSecond() + 1) * SAMPLE_RATE);
      }
    }
  }

  private boolean isReturn(long second) {
    return holes.isReturn(second * SAMPLE_RATE, conditioner.nextSecond() * SAMPLE_RATE);
  }

  /** All of a file is unpacked before any is used, so that damage leaves nothing half done. */
  private List<RawSecond> seconds(byte[] file) {
    Recording recording =
        ChannelSecond.isOne(file) ? ChannelSecond.read(file) : FrameFile.read("the frame", file);
    StrainFile found = new StrainFile(recording, selection, detector::equals, Interval.ALWAYS);
    if (found.strain().isEmpty()) {
      throw new IllegalArgumentException("for " + detector + " in " + found.noStrain());
    }
    if (!described) {
      described = true;
      found.unusedStateVectors().ifPresent(listener::note);
    }
    try (DetectorStrain strain = found.strain().get(0)) {
      strain.injectionNote().ifPresent(listener::note);
      Require.between(
          "the length of the frame in seconds",
          (double) (strain.stopSecond() - strain.firstSecond()),
          1,
          LONGEST_SECONDS);
      if (recording.series().stream()
          .filter(series -> found.channels().containsValue(series.channel()))
          .anyMatch(series -> !isWhole(series.start()) || !isWhole(series.stop()))) {
        throw new IllegalArgumentException("a live frame must hold whole GPS seconds");
      }
      return LongStream.range(strain.firstSecond(), strain.stopSecond())
          .boxed()
          .flatMap(second -> strain.second(second).stream())
          .toList();
    }
  }

  private static boolean isWhole(GpsTime time) {
    return time.plus(1e-6).nanoseconds() <= 2000;
  }

  private <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (IllegalArgumentException | BadInputException e) {
      listener.rejected(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
