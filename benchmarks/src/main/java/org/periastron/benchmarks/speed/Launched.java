package org.periastron.benchmarks.speed;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command in a process of its own, whose use of the machine is watched as it runs. */
final class Launched implements AutoCloseable {
  private static final int LOOK_MILLISECONDS = 100;

  private final Process process;
  private double processorSeconds;
  private double peakGigabytes;

  Launched(ProcessBuilder command) throws IOException {
    process =
        command
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  /** Waits a moment, and says whether it is still running. */
  boolean goesOn() throws InterruptedException {
    process
        .info()
        .totalCpuDuration()
        .ifPresent(used -> processorSeconds = (double) used.toMillis() / 1000);
    try (Stream<String> status =
        Files.lines(Path.of("/proc", Long.toString(process.pid()), "status"))) {
      status
          .filter(line -> line.startsWith("VmHWM"))
          .forEach(
              line -> peakGigabytes = 1024e-9 * Double.parseDouble(line.replaceAll("\\D", "")));
    } catch (IOException | UncheckedIOException endedOrNotLinux) {
      // The last figure stands.
    }
    if (!process.waitFor(LOOK_MILLISECONDS, TimeUnit.MILLISECONDS)) {
      return true;
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException("the command ended with status " + process.exitValue());
    }
    return false;
  }

  void await() throws InterruptedException {
    boolean running = true;
    while (running) {
      running = goesOn();
    }
  }

  double processorSeconds() {
    return processorSeconds;
  }

  /** The most resident memory that it has had. */
  double peakGigabytes() {
    return peakGigabytes;
  }

  /** Kills it. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
