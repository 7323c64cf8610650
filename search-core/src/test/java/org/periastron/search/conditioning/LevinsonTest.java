package org.periastron.search.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LevinsonTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 40, 41})
  void itSolvesWhatAGeneralMethodDoes(int size) {
    double[] autocorrelation =
        IntStream.range(0, size).mapToDouble(lag -> Math.pow(0.9, lag) * Math.cos(lag)).toArray();
    double[] target = new Random(size).doubles(size).toArray();
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      matrix.setEntry(i / size, i % size, autocorrelation[Math.abs(i / size - i % size)]);
    }

    assertThat(new Levinson(autocorrelation, target).solution())
        .containsExactly(MatrixUtils.inverse(matrix).operate(target), within(1e-10));
  }
}
