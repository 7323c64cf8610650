package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.search.Statistic;

/** The saved names of the ranking statistics. */
final class StatisticV1 {
  private StatisticV1() {}

  static String of(Statistic statistic) {
    return switch (statistic) {
      case GAUSSIAN -> "gaussian";
      case COHERENT -> "coherent";
      case LIKELIHOOD_RATIO -> "likelihood-ratio";
    };
  }

  static Statistic restored(String name) throws IOException {
    return Codec.named(name, Statistic.values(), StatisticV1::of);
  }
}
