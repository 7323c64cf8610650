package org.periastron.arrakis;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.periastron.formats.lldd.ChannelSecond;
import org.periastron.formats.series.Series;
import org.periastron.search.strain.GpsTime;

/**
 * Joins the blocks of one detector's channels into whole seconds. Blocks may repeat, and each
 * channel may come by its own route. It is thread-safe.
 */
final class SecondAssembler {
  /** A channel that is this many seconds ahead of what has been taken must wait. */
  private static final int MOST_AHEAD = 16;

  /** A block up to this many seconds before the last second taken is a repeat. */
  private static final int REPEATS = 60;

  /** A channel that has been silent for so long is no longer waited for. */
  static final Duration PATIENCE = Duration.ofSeconds(5);

  private static final long BILLION = 1_000_000_000;

  private final LongSupplier clock;
  private final NavigableMap<Long, Map<String, double[]>> pending = new TreeMap<>();
  private final Map<String, Route> routes = new HashMap<>();
  private OptionalLong next;

  /** How far a channel has come in samples from GPS zero, and when it did by the clock. */
  private record Route(int rate, long reached, long heard) {}

  /** {@code clock} counts nanoseconds. */
  SecondAssembler(OptionalLong next, LongSupplier clock) {
    this.next = next;
    this.clock = clock;
  }

  /** The second after the last that was taken; empty before the first. */
  synchronized OptionalLong next() {
    return next;
  }

  /** Begins a connection, which will send the unfinished seconds again. */
  synchronized void expect(List<Channel> channels) {
    routes.clear();
    channels.forEach(
        channel -> routes.put(channel.name(), new Route(channel.rate(), 0, clock.getAsLong())));
  }

  /** Whether no channel has come for some time, though none is made to wait. */
  synchronized boolean isSilentFor(Duration time) {
    return !isFull(Long.MAX_VALUE)
        && routes.values().stream().allMatch(route -> isSilentFor(route, time));
  }

  synchronized void add(Block block) throws InterruptedException {
    Route route = routes.get(block.channel());
    if (route == null
        || block.time() < 0
        || block.time() / BILLION >= GpsTime.LAST_SECOND - Series.LONGEST_SECONDS) {
      return;
    }
    double[] samples = block.samples();
    long position =
        block.time() / BILLION * route.rate
            + Math.round((double) (block.time() % BILLION) * route.rate / BILLION);
    int done = 0;
    do {
      long second = (position + done) / route.rate;
      int offset = (int) ((position + done) % route.rate);
      int count = Math.min(samples.length - done, route.rate - offset);
      moveTo(block.channel(), route.rate, position + done);
      while (!pending.containsKey(second) && isFull(second)) {
        wait();
      }
      if (next.isEmpty() || second >= next.getAsLong() || second < next.getAsLong() - REPEATS) {
        double[] into =
            pending
                .computeIfAbsent(second, none -> new HashMap<>())
                .computeIfAbsent(block.channel(), none -> missing(route.rate));
        System.arraycopy(samples, done, into, offset, count);
      }
      done += count;
      moveTo(block.channel(), route.rate, position + done);
    } while (done < samples.length);
    // Blocks with stray times pile up far ahead.
    while (pending.size() > 4 * MOST_AHEAD) {
      pending.pollLastEntry();
    }
  }

  /** The next second, once every channel that is still coming has passed it. */
  synchronized Optional<ChannelSecond> poll() {
    if (pending.isEmpty()) {
      return Optional.empty();
    }
    long second = pending.firstKey();
    Predicate<Route> passed = route -> route.reached / route.rate > second;
    if (routes.values().stream().noneMatch(passed)
        || !routes.values().stream().allMatch(passed.or(route -> isSilentFor(route, PATIENCE)))) {
      return Optional.empty();
    }
    Map<String, double[]> channels = pending.pollFirstEntry().getValue();
    routes.forEach((name, route) -> channels.computeIfAbsent(name, none -> missing(route.rate)));
    next = OptionalLong.of(second + 1);
    notifyAll();
    return Optional.of(new ChannelSecond(second, channels));
  }

  /** Whether enough seconds wait before a second. Seconds with stray times do not count. */
  private boolean isFull(long before) {
    return !pending.isEmpty()
        && pending.headMap(Math.min(before, pending.firstKey() + REPEATS)).size() >= MOST_AHEAD;
  }

  private void moveTo(String channel, int rate, long sample) {
    routes.put(channel, new Route(rate, sample, clock.getAsLong()));
  }

  private boolean isSilentFor(Route route, Duration time) {
    return clock.getAsLong() - route.heard > time.toNanos();
  }

  private static double[] missing(int rate) {
    double[] samples = new double[rate];
    Arrays.fill(samples, Double.NaN);
    return samples;
  }
}
