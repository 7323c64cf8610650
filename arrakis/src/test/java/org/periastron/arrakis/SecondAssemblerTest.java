package org.periastron.arrakis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.periastron.formats.lldd.ChannelSecond;
import org.periastron.search.strain.GpsTime;

class SecondAssemblerTest {
  private static final long START = 1_400_000_000;

  private long now;
  private final SecondAssembler assembler = new SecondAssembler(OptionalLong.empty(), () -> now);

  SecondAssemblerTest() {
    assembler.expect(List.of(new Channel("strain", 4, "", 0), new Channel("state", 2, "", 0)));
  }

  @Test
  void aSecondWaitsForEveryChannelAndComesOnce() throws InterruptedException {
    add("strain", 0.5, 3, 4, 5, 6);
    add("strain", 0.5, 3, 4, 5, 6);
    assertThat(assembler.poll()).isEmpty();

    add("state", 0, 7, 8);

    ChannelSecond second = assembler.poll().orElseThrow();
    assertThat(second.channels().get("strain")).containsExactly(Double.NaN, Double.NaN, 3, 4);
    assertThat(second.channels().get("state")).containsExactly(7, 8);
    add("state", 0, 7, 8);
    assertThat(assembler.poll()).isEmpty();
    assertThat(assembler.next()).hasValue(START + 1);
  }

  @Test
  void aChannelThatStallsIsMissingAndHoldsNothingUp() throws InterruptedException {
    now = SecondAssembler.PATIENCE.toNanos() + 1;
    add("strain", 0, 1, 2, 3, 4);

    assertThat(assembler.poll().orElseThrow().channels().get("state")).containsOnly(Double.NaN);
  }

  @Test
  void blocksWithWrongTimesLeaveTheStreamAlone() throws InterruptedException {
    Random random = new Random(1);
    List<Long> taken = new ArrayList<>();
    for (int second = 0; second < 300; second++) {
      assembler.add(
          new Block("strain", random.nextLong() | 1L << 62, new double[random.nextInt(2)]));
      add("strain", second, 1, 2, 3, 4);
      add("state", second, 1, 2);
      assembler.poll().ifPresent(whole -> taken.add(whole.gpsSecond() - START));
    }

    assertThat(taken).isEqualTo(LongStream.range(0, 300).boxed().toList());
  }

  private void add(String channel, double seconds, double... samples) throws InterruptedException {
    assembler.add(
        new Block(channel, GpsTime.of(START, 0).plus(seconds).totalNanoseconds(), samples));
  }
}
