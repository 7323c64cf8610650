package org.periastron.cli.results;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.TreeSet;
import org.periastron.formats.WholeFile;
import org.periastron.formats.message.MessageSorter;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.strain.Coverage;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Collects triggers into one file in order of time, in bounded memory.
 *
 * <p>Each detector's triggers arrive in order, so each is spooled to a file of its own, and the
 * spools are merged at the end. The same search therefore always writes the same bytes.
 */
final class TriggerFile implements Closeable {
  private static final int LOUDEST_KEPT = 10;

  private final Path folder;
  private final Map<String, Detector> detectors = new TreeMap<>();
  private final TreeSet<Trigger> loudest = new TreeSet<>(Trigger.LOUDEST_FIRST);
  private final Coverage coverage;
  private long reported;
  private boolean merged;

  private static final class Detector {
    final Spool spool;
    GpsTime latest = new GpsTime(Long.MIN_VALUE);
    long count;

    Detector(Spool spool) {
      this.spool = spool;
    }
  }

  private record Head(String line, GpsTime time, String place, BufferedReader rest) {}

  /** It carries on from what the spools, by detector, hold already. */
  TriggerFile(Path folder, Map<String, Spool> spools, Coverage coverage) throws IOException {
    this.coverage = coverage;
    this.folder = folder;
    spools.forEach((name, spool) -> detectors.put(name, new Detector(spool)));
    for (Spool spool : spools.values()) {
      spool.forEach(message -> isNew(ResultMessages.trigger(message)));
    }
  }

  /** Takes a message of the triggers topic; one that has been delivered before is dropped. */
  void add(String message) throws IOException {
    Trigger trigger = ResultMessages.trigger(message);
    if (isNew(trigger)) {
      named(trigger.detector()).spool.add(message);
    }
  }

  long count(String detector) {
    return named(detector).count;
  }

  /** How many the file has. The job counts those beyond the search's bounds too. */
  long count() {
    return reported;
  }

  List<Trigger> loudest() {
    return List.copyOf(loudest);
  }

  void complete() {
    merge(ResultFiles.TRIGGERS);
  }

  /** What a search that did not finish had found is kept, under a name that says so. */
  @Override
  public void close() {
    if (!merged && count() > 0) {
      merge(FoundFiles.partial(ResultFiles.TRIGGERS));
    }
  }

  /** Counts it, if so. */
  private boolean isNew(Trigger trigger) {
    Detector detector = named(trigger.detector());
    if (trigger.time().compareTo(detector.latest) <= 0) {
      return false;
    }
    detector.latest = trigger.time();
    detector.count++;
    if (coverage.reports(trigger.time())) {
      reported++;
      loudest.add(trigger);
    }
    if (loudest.size() > LOUDEST_KEPT) {
      loudest.pollLast();
    }
    return true;
  }

  private Detector named(String detector) {
    return Objects.requireNonNull(detectors.get(detector), detector);
  }

  private void merge(String name) {
    WholeFile.writeText(
        folder.resolve(name),
        out -> {
          PriorityQueue<Head> heads = new PriorityQueue<>(Comparator.comparing(Head::place));
          for (Detector detector : detectors.values()) {
            detector.spool.save();
            advance(Files.newBufferedReader(detector.spool.file), heads);
          }
          for (Head head = heads.poll(); head != null; head = heads.poll()) {
            if (coverage.reports(head.time)) {
              out.write(head.line + "\n");
            }
            advance(head.rest, heads);
          }
        });
    merged = true;
  }

  private static void advance(BufferedReader spool, PriorityQueue<Head> heads) throws IOException {
    String line = spool.readLine();
    if (line == null) {
      spool.close();
    } else {
      Trigger trigger = ResultMessages.trigger(line);
      heads.add(new Head(line, trigger.time(), MessageSorter.place(trigger), spool));
    }
  }
}
