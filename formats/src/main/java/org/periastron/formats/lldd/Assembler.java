package org.periastron.formats.lldd;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Puts one topic's chunks back together, in whatever order those of a file come. */
final class Assembler {
  /** A late repeat of one of these must not pass for the start of a new file. */
  private static final int REMEMBERED_FILES = 64;

  private final NavigableMap<Integer, Chunk> unfinished = new TreeMap<>();
  private final Deque<String> closed;
  private long heldBytes;

  Assembler(List<Chunk> unfinished, List<String> closed) {
    unfinished.forEach(this::hold);
    this.closed = new ArrayDeque<>(closed);
  }

  List<Chunk> unfinished() {
    return List.copyOf(unfinished.values());
  }

  List<String> closed() {
    return List.copyOf(closed);
  }

  /**
   * Returns the file that a chunk completes.
   *
   * @param lost is told why, when a file is given up
   */
  Optional<byte[]> add(Chunk chunk, Consumer<String> lost) {
    if (closed.contains(chunk.fileName())) {
      return Optional.empty();
    }
    if (!unfinished.isEmpty() && !first().fileName().equals(chunk.fileName())) {
      abandon(lost);
    }
    hold(chunk);
    if (unfinished.size() < chunk.count() && heldBytes <= chunk.fileBytes()) {
      return Optional.empty();
    }
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    boolean fits = heldBytes == chunk.fileBytes();
    for (Chunk part : unfinished.values()) {
      fits &= part.offset() == whole.size();
      whole.writeBytes(part.bytes());
    }
    close();
    if (!fits) {
      lost.accept("the chunks of " + chunk.fileName() + " do not fit together");
    }
    return fits ? Optional.of(whole.toByteArray()) : Optional.empty();
  }

  /** Gives up the file that is unfinished, if there is one. */
  void abandon(Consumer<String> lost) {
    if (!unfinished.isEmpty()) {
      lost.accept(
          "%s was left unfinished, with %s of %s chunks"
              .formatted(first().fileName(), unfinished.size(), first().count()));
      close();
    }
  }

  private void hold(Chunk chunk) {
    heldBytes += unfinished.putIfAbsent(chunk.number(), chunk) == null ? chunk.bytes().length : 0;
  }

  private Chunk first() {
    return unfinished.firstEntry().getValue();
  }

  private void close() {
    closed.addLast(first().fileName());
    if (closed.size() > REMEMBERED_FILES) {
      closed.removeFirst();
    }
    unfinished.clear();
    heldBytes = 0;
  }
}
