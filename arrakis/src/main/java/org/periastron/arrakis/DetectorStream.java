package org.periastron.arrakis;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.flight.FlightEndpoint;
import org.apache.arrow.flight.FlightRuntimeException;
import org.apache.arrow.flight.FlightStatusCode;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.periastron.search.strain.LeapSeconds;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one detector's channels coming, whatever becomes of the server. */
final class DetectorStream implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(DetectorStream.class);

  /** A connection that has brought nothing for so long is made again. */
  private static final Duration DEAD = Duration.ofSeconds(60);

  private static final Duration PAUSE = Duration.ofSeconds(1);

  /** A server that refuses an old start so many times in a row no longer has that time. */
  private static final int MOST_REFUSALS = 3;

  final SecondAssembler seconds;

  private final Server server;
  private final List<String> names;
  private final Runnable arrived;
  private final Thread thread = new Thread(this::run, "Arrakis");
  private volatile boolean closed;

  /** {@code arrived} is called after each block, and at least each second. */
  DetectorStream(Server server, List<String> names, OptionalLong next, Runnable arrived) {
    this.server = server;
    this.names = names;
    this.arrived = arrived;
    seconds = new SecondAssembler(next, System::nanoTime);
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
  }

  private void run() {
    String reported = "";
    int refusals = 0;
    try {
      while (!closed) {
        OptionalLong next = seconds.next();
        try {
          // A start in the future can only have come from a block with a wrong time.
          long now = LeapSeconds.toGps(Instant.now()).seconds();
          follow(
              refusals >= MOST_REFUSALS || next.orElse(0) > now + DEAD.toSeconds()
                  ? OptionalLong.empty()
                  : next);
        } catch (IOException | ExecutionException | RuntimeException problem) {
          Throwable cause =
              problem instanceof ExecutionException
                  ? ExceptionUtils.getRootCause(problem)
                  : problem;
          boolean progressed = !next.equals(seconds.next());
          refusals = progressed || !isRefusal(problem) ? 0 : refusals + 1;
          if (!closed && (progressed || !cause.toString().equals(reported))) {
            LOG.warn("{}: {}; trying again", names.get(0), cause.toString());
          }
          reported = cause.toString();
        }
        Thread.sleep(PAUSE.toMillis());
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Reads every endpoint side by side, until one of them ends. */
  @SuppressWarnings("FutureReturnValueIgnored") // The service hands each back.
  private void follow(OptionalLong from)
      throws IOException, ExecutionException, InterruptedException {
    List<Channel> channels = server.find(names);
    if (channels.stream().noneMatch(channel -> channel.name().equals(names.get(0)))) {
      throw new IOException("the server does not have it");
    }
    List<FlightEndpoint> endpoints = server.stream(channels, from);
    seconds.expect(channels);
    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      CompletionService<Boolean> ends = new ExecutorCompletionService<>(threads);
      for (FlightEndpoint endpoint : endpoints) {
        ends.submit(
            () -> {
              server.read(
                  endpoint,
                  channels,
                  from,
                  block -> {
                    seconds.add(block);
                    arrived.run();
                  });
              return true;
            });
      }
      Future<Boolean> ended = null;
      while (ended == null && !closed && !seconds.isSilentFor(DEAD)) {
        ended = ends.poll(PAUSE.toMillis(), TimeUnit.MILLISECONDS);
        arrived.run();
      }
      throw new IOException(
          ended != null && ended.get() ? "its stream has ended" : "its stream has stalled");
    } finally {
      threads.shutdownNow();
    }
  }

  /** Whether the server is there and knows us, but will not give what was asked. */
  private static boolean isRefusal(Throwable problem) {
    FlightRuntimeException answer =
        ExceptionUtils.throwableOfType(problem, FlightRuntimeException.class);
    return answer != null
        && Set.of(
                FlightStatusCode.UNKNOWN,
                FlightStatusCode.INTERNAL,
                FlightStatusCode.INVALID_ARGUMENT,
                FlightStatusCode.NOT_FOUND)
            .contains(answer.status().code());
  }
}
