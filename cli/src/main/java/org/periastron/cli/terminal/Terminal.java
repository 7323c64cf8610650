package org.periastron.cli.terminal;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Results go to standard output; notes and progress go to standard error. */
public record Terminal(PrintWriter out, PrintWriter err) {
  private static final int WIDTH = 79;

  /** A bar that is wiped when it is closed. */
  public interface Bar extends AutoCloseable {
    /**
     * Long loops call this, so it is also where they stop.
     *
     * @throws CancellationException if the user has asked to stop
     */
    void stepTo(long done);

    @Override
    void close();
  }

  public void print(String line) {
    out.println(line);
  }

  /** A line whose numbers are written the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  public void printf(String format, Object... values) {
    print(String.format(Locale.ROOT, format, values));
  }

  public void note(String line) {
    err.println(line);
  }

  /** Drawn only on a real terminal, which the launcher knows and Java does not. */
  public Bar progress(String task, long total, String unit) {
    boolean drawn = Boolean.getBoolean("periastron.terminal");
    AtomicBoolean open = new AtomicBoolean(drawn);
    ProgressBar bar =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setInitialMax(total)
            .setUnit(unit, 1)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(new DelegatingProgressBarConsumer(line -> draw(open, line, true), WIDTH))
            .build();
    return new Bar() {
      @Override
      public void stepTo(long done) {
        CleanStop.check();
        bar.stepTo(done);
      }

      @Override
      public void close() {
        draw(open, " ".repeat(WIDTH) + "\r", false);
        bar.close();
      }
    };
  }

  private void draw(AtomicBoolean open, String line, boolean stayOpen) {
    synchronized (err) {
      if (open.compareAndSet(true, stayOpen)) {
        err.print("\r" + line);
        err.flush();
      }
    }
  }
}
