package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class WelchPsdEstimatorTest {
  @Test
  void anyNumberOfPeriodogramsIsSortedInEveryBin() {
    Random random = new Random(1);
    for (int count = 1; count < 140; count++) {
      double[][] rows =
          Stream.generate(() -> random.doubles(20).toArray()).limit(count).toArray(double[][]::new);
      RealMatrix sorted = MatrixUtils.createRealMatrix(WelchPsdEstimator.sortedColumns(rows));

      for (int bin = 0; bin < 20; bin++) {
        double[] expected = MatrixUtils.createRealMatrix(rows).getColumn(bin);
        Arrays.sort(expected);
        assertThat(sorted.getColumn(bin)).isEqualTo(expected);
      }
    }
  }
}
