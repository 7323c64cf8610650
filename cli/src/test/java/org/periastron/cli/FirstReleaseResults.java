package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.periastron.search.Whitened;

/**
 * Holds a restored job's tables of results to those of commit 7fed132, which saved it.
 *
 * <p>What the savepoint holds must come out the same. What is filtered after it need not: each
 * filter leaves out about a thousandth of a weak harmonic's power, and not the same part. That
 * moves an SNR by about 0.04, so a few peaks cross the threshold or change places with a neighbour.
 */
final class FirstReleaseResults {
  /** The first sample after the savepoint. Ids end in one. */
  private static final long SAVED = (long) ((Whitened.START + FirstLongRun.SAVED_AT) * SAMPLE_RATE);

  private static final Pattern ID = Pattern.compile("(\\w+-\\d+)-(\\d+)(.*)");
  private static final Pattern POINT = Pattern.compile("(\\d+) at (\\d+) .*");

  private FirstReleaseResults() {}

  private record Row(String name, double first, double second) {
    Matcher parts(Pattern pattern) {
      Matcher parts = pattern.matcher(name);
      assertThat(parts.matches()).as(name).isTrue();
      return parts;
    }

    long sample() {
      return Long.parseLong(parts(ID).group(2));
    }

    /** The same template and revision, and the same sample or the next. */
    boolean isSameEvent(Row other) {
      return Math.abs(sample() - other.sample()) <= 1
          && parts(ID).group(1).equals(other.parts(ID).group(1))
          && parts(ID).group(3).equals(other.parts(ID).group(3));
    }

    Optional<Row> among(List<Row> rows) {
      return rows.stream().filter(this::isSameEvent).findFirst();
    }
  }

  static void assertTriggers(List<String> found, List<String> released) {
    List<Row> now = rows(found);
    List<Row> then = rows(released);
    assertThat((double) now.size()).isCloseTo(then.size(), withinPercentage(5));
    assertThat(then.stream().filter(row -> row.among(now).isEmpty()))
        .hasSizeLessThan(then.size() / 10)
        .allMatch(row -> row.first < 5);
    DescriptiveStatistics snr = new DescriptiveStatistics();
    DescriptiveStatistics chiSquared = new DescriptiveStatistics();
    for (Row row : then) {
      row.among(now)
          .ifPresent(
              same -> {
                snr.addValue(same.first - row.first);
                chiSquared.addValue(same.second - row.second);
              });
    }

    assertThat(snr.getQuadraticMean()).isLessThan(0.04);
    assertThat(chiSquared.getQuadraticMean()).isLessThan(0.04);
  }

  static void assertCandidates(List<String> found, List<String> released) {
    List<Row> now = rows(found);
    for (Row row : rows(released)) {
      boolean saved = row.sample() < SAVED;
      boolean signal = row.name.endsWith("limit");
      if (saved || signal) {
        Row same = row.among(now).orElseThrow(() -> new AssertionError(row.name + " is missing"));
        assertThat(same.first)
            .as("rank of %s", row.name)
            .isCloseTo(row.first, withinPercentage(saved ? 1e-3 : 2));
        assertThat(same.second)
            .as("rate of %s", row.name)
            .isCloseTo(row.second, withinPercentage(signal ? 1e-3 : 3));
      }
    }
  }

  /** Its time is exact, and its counts agree to their counting errors. */
  static void assertBackground(List<String> found, List<String> released) {
    Map<String, List<Row>> now =
        rows(found).stream().collect(Collectors.groupingBy(row -> row.parts(POINT).group(2)));
    for (Row point : rows(released)) {
      List<Row> curve = now.getOrDefault(point.parts(POINT).group(2), List.of());
      assertThat(curve).as(point.name).isNotEmpty().allMatch(row -> row.second == point.second);
      if (count(point) >= 100) {
        Row nearest =
            Collections.min(
                curve, Comparator.comparingDouble(row -> Math.abs(row.first - point.first)));
        // The count falls by about 0.75 of an e-fold for each unit of the statistic.
        assertThat(count(nearest) * Math.exp(0.75 * (nearest.first - point.first)))
            .as(point.name)
            .isCloseTo(count(point), within(1.5 * Math.sqrt(count(point))));
      }
    }
  }

  private static double count(Row point) {
    return Double.parseDouble(point.parts(POINT).group(1));
  }

  private static List<Row> rows(List<String> table) {
    return table.stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(cells -> new Row(cells[0], Double.parseDouble(cells[1]), Double.parseDouble(cells[2])))
        .toList();
  }
}
