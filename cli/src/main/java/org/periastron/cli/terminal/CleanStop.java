package org.periastron.cli.terminal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Makes Ctrl-C and SIGTERM interrupt the command, and holds the exit until it has cleaned up. */
public final class CleanStop {
  private static final int PATIENCE_SECONDS = 30;
  private static final AtomicBoolean REQUESTED = new AtomicBoolean();

  private final CountDownLatch done = new CountDownLatch(1);

  private CleanStop() {}

  public static CleanStop ofThisThread() {
    CleanStop stop = new CleanStop();
    Thread command = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop.interrupt(command), "clean-stop"));
    return stop;
  }

  /** Whether the user has asked to stop. What fails after that is no news to them. */
  public static boolean requested() {
    return REQUESTED.get();
  }

  /** For loops that do not otherwise wait. */
  public static void check() {
    if (Thread.interrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  public void finished() {
    done.countDown();
  }

  private void interrupt(Thread command) {
    if (done.getCount() > 0) {
      REQUESTED.set(true);
      command.interrupt();
      try {
        if (!done.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
          System.err.println("periastron: stopped without cleaning up");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
