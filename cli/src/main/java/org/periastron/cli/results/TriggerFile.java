package org.periastron.cli.results;

import java.io.BufferedReader;
import java.io.BufferedWriter;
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
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.ResultMessages;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.Trigger;

/**
 * Collects triggers into one file in order of time, in bounded memory.
 *
 * <p>Each detector's triggers arrive in order, so each is spooled to a file of its own, and the
 * spools are merged at the end. The same search therefore always writes the same bytes.
 */
public final class TriggerFile implements Closeable {

  public static final String PARTIAL = "triggers.partial.jsonl";

  private static final int LOUDEST_KEPT = 10;

  private final Path folder;
  private final Map<String, Spool> spools = new TreeMap<>();
  private final TreeSet<Trigger> loudest = new TreeSet<>(Trigger.LOUDEST_FIRST);
  private boolean merged;

  private static final class Spool {
    final Path file;
    final BufferedWriter writer;
    GpsTime latest = new GpsTime(Long.MIN_VALUE);
    long count;

    Spool(Path file) throws IOException {
      this.file = file;
      writer = Files.newBufferedWriter(file);
    }
  }

  private record Head(String line, Trigger trigger, BufferedReader rest) {}

  public TriggerFile(Path folder, List<String> detectors) throws IOException {
    this.folder = folder;

    for (String detector : detectors) {
      spools.put(
          detector,
          new Spool(
              folder.resolve("." + detector + "." + ProcessHandle.current().pid() + ".spool")));
    }
  }

  /** Takes a message of the triggers topic; one that has been delivered before is dropped. */
  void add(String message) throws IOException {
    Trigger trigger = ResultMessages.trigger(message);
    Spool spool = spool(trigger.detector());
    if (trigger.time().compareTo(spool.latest) > 0) {
      spool.latest = trigger.time();
      spool.count++;
      spool.writer.write(message + "\n");
      loudest.add(trigger);
      if (loudest.size() > LOUDEST_KEPT) {
        loudest.pollLast();
      }
    }
  }

  long count(String detector) {
    return spool(detector).count;
  }

  public long count() {
    return spools.values().stream().mapToLong(spool -> spool.count).sum();
  }

  public List<Trigger> loudest() {
    return List.copyOf(loudest);
  }

  public void complete() throws IOException {
    merge(ResultFiles.TRIGGERS);
  }

  /** What a search that did not finish had found is kept, under a name that says so. */
  @Override
  public void close() throws IOException {
    if (!merged && count() > 0) {
      merge(PARTIAL);
    }
    for (Spool spool : spools.values()) {
      spool.writer.close();
      Files.delete(spool.file);
    }
  }

  private Spool spool(String detector) {
    return Objects.requireNonNull(spools.get(detector), detector);
  }

  private void merge(String name) {
    WholeFile.writeText(
        folder.resolve(name),
        out -> {
          PriorityQueue<Head> heads =
              new PriorityQueue<>(
                  Comparator.comparing((Head head) -> head.trigger.time())
                      .thenComparing(head -> head.trigger.detector()));
          for (Spool spool : spools.values()) {
            spool.writer.close();
            advance(Files.newBufferedReader(spool.file), heads);
          }
          for (Head head = heads.poll(); head != null; head = heads.poll()) {
            out.write(head.line + "\n");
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
      heads.add(new Head(line, ResultMessages.trigger(line), spool));
    }
  }
}
