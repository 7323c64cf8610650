package org.periastron.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.util.Arrays;
import java.util.Random;

/** Cuts and corrupts an input, from a fixed seed. */
public final class Damage {
  private Damage() {}

  /** Something that reads bytes. */
  public interface Parser {
    void parse(byte[] bytes) throws IOException;
  }

  /** The parser may accept a damaged input, or refuse it in the proper way, and nothing else. */
  public static void assertHandled(
      byte[] whole, int trials, Class<? extends Exception> refusal, Parser parser) {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 3 == 0 ? random.nextInt(whole.length) : whole.length);
      for (int i = 0; i < trial % 3 * 2; i++) {
        bytes[random.nextInt(Math.min(bytes.length, 1 << (4 + random.nextInt(12))))] =
            (byte) random.nextInt(256);
      }
      Throwable thrown = catchThrowable(() -> parser.parse(bytes));
      if (thrown != null) {
        assertThat(thrown).as("trial %d", trial).isInstanceOf(refusal);
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(trials / 5);
  }
}
