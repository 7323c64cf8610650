package org.periastron.benchmarks.speed;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.periastron.cli.Periastron;

/** A build of Periastron, in which a {@link Probe} can be started. */
record Build(String name, Path jar, Path checkout) {
  /**
   * Where a launched build keeps its banks and plans, so that the user's own cache stays as it is.
   */
  static final Path CACHE = Path.of("target", "speed", "cache");

  /** The one that the benchmarks belong to. They are run from its checkout. */
  static Build own() {
    return new Build("now", jarOf(Periastron.class), Path.of(""));
  }

  /** That of a checkout in which {@code mvn package} has been run. */
  static Build in(Path checkout) {
    Path jar = checkout.resolve("cli/target/periastron.jar");
    if (!Files.exists(jar)) {
      throw new IllegalArgumentException(jar + " is missing; build the release there first");
    }
    return new Build("release", jar, checkout);
  }

  /** A process that answers each line with a number. */
  record Running(Process process, BufferedReader answers, PrintWriter requests)
      implements AutoCloseable {
    double ask(Object... words) throws IOException {
      requests.println(
          Arrays.stream(words).map(Object::toString).collect(Collectors.joining("\t")));
      String answer =
          answers
              .lines()
              .filter(line -> line.startsWith(Probe.ANSWER))
              .findFirst()
              .orElseThrow(() -> new IOException("the probe stopped"));
      return Double.parseDouble(answer.substring(Probe.ANSWER.length()));
    }

    @Override
    public void close() {
      process.destroy();
    }
  }

  /** Starts its bin/periastron, with some more options for Java. */
  Launched launch(String javaOptions, Object... words) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of(checkout.resolve("bin/periastron")), Arrays.stream(words))
                .map(Object::toString)
                .toList());
    command.environment().put("PERIASTRON_JAVA_OPTS", javaOptions);
    command.environment().put("PERIASTRON_CACHE", CACHE.toAbsolutePath().toString());
    return new Launched(command);
  }

  /** Its own classes come first, so the probe runs on them. */
  Running start() throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "-XX:+UseParallelGC",
                "-XX:MaxRAMPercentage=30",
                "-cp",
                jar + File.pathSeparator + jarOf(Probe.class),
                Probe.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    return new Running(
        process,
        process.inputReader(StandardCharsets.UTF_8),
        new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true));
  }

  private static Path jarOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
