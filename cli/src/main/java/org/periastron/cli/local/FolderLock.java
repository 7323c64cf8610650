package org.periastron.cli.local;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Marks a folder as in use, for as long as the lock is open and its process lives. */
public final class FolderLock implements Closeable {
  public static final String FILE = "lock";

  /**
   * Closing any channel of a file would release this process's lock on it, so none is opened twice.
   */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /** Empty if the folder is in use. */
  public static synchronized Optional<FolderLock> take(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (OWN.contains(real)) {
      return Optional.empty();
    }
    FileChannel channel =
        FileChannel.open(real.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (isHeldByAnother(channel)) {
      channel.close();
      return Optional.empty();
    }
    OWN.add(real);
    return Optional.of(new FolderLock(real, channel));
  }

  @Override
  public void close() throws IOException {
    channel.close();
    OWN.remove(folder);
  }

  private static boolean isHeldByAnother(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (IOException noLocksOnThisFileSystem) {
      return false;
    }
  }
}
