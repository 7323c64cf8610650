package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.periastron.search.strain.StrainSegment.SAMPLE_RATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.formats.frame.Frames;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.RawStrain;
import org.periastron.search.Whitened;
import org.periastron.search.strain.RawSecond;
import org.periastron.waveform.bank.Template;

/** Strain that is not what it is taken for. */
@ExtendWith(SharedBroker.class)
@Timeout(100)
class DoubtfulStrainIT {
  private static final int SECONDS = 64;
  private static final Template TEMPLATE = Jobs.BANK.get(10);

  @TempDir Path folder;

  @Test
  void whitenedStrainIsNoticedAndWithItsCurveKeepsItsSnr(SharedBroker.Broker broker)
      throws IOException {
    float[] white = Whitened.noise(SECONDS, 1);
    Whitened.addSignal(white, TEMPLATE, 40.3, 30, 0);
    Path file =
        write(
            "H1",
            IntStream.range(0, SECONDS)
                .mapToObj(
                    second ->
                        new RawSecond(
                            Whitened.START + second,
                            IntStream.range(0, SAMPLE_RATE)
                                .mapToDouble(i -> 45 * white[second * SAMPLE_RATE + i])
                                .toArray()))
                .toList());
    Path curve =
        Files.write(
            folder.resolve("asd.txt"),
            IntStream.range(10, 1025)
                .mapToObj(f -> f + " " + Whitened.NOISE.amplitude(f))
                .toList());
    CsvBank.write(folder.resolve("bank.csv"), List.of(TEMPLATE));

    assertThat(replay(broker, file)).contains("H1 looks whitened", "--whitened");
    Run.of("search", "--whitened", "--out", folder, file).wasRefusedFor("--whitened needs --asd");
    Run search =
        Run.of(
                "search",
                broker.flags(),
                "--bank",
                folder.resolve("bank.csv"),
                "--whitened",
                "--asd",
                "H1=" + curve,
                "--out",
                folder,
                file)
            .succeeded();

    assertThat(search.err()).doesNotContain("looks whitened");
    assertThat(Run.loudest(Run.triggers(folder), "H1").snr()).isCloseTo(30, withinPercentage(10));
  }

  @Test
  void copiesCommonGatesAndAWaveformAloneAreNamedButPlainNoiseIsNot(SharedBroker.Broker broker)
      throws IOException {
    DoubleUnaryOperator glitch = RawStrain.glitch(35.2, 3e-18, 70, 0.01);
    DoubleUnaryOperator chirp =
        t -> 1e-21 * Math.sin(2 * Math.PI * 500 * Math.pow(41 - t, 5.0 / 8) / 4);
    List<RawSecond> empty =
        LongStream.range(0, 40)
            .mapToObj(second -> new RawSecond(Whitened.START + second, new double[SAMPLE_RATE]))
            .toList();

    assertThat(replay(broker, write("H1", noise(1)), write("L1", noise(2))).lines())
        .singleElement()
        .asString()
        .startsWith("Replaying");
    assertThat(replay(broker, write("H1", noise(1)), write("L1", noise(1))))
        .contains("H1 and L1 have the same samples");
    assertThat(
            replay(
                broker,
                write("H1", RawStrain.add(noise(1), glitch)),
                write("L1", RawStrain.add(noise(2), glitch))))
        .contains("H1 and L1 were gated at once, at GPS 1400000035.");
    assertThat(replay(broker, write("H1", RawStrain.add(empty, chirp))))
        .contains("no noise to measure");
  }

  private static List<RawSecond> noise(long seed) {
    return RawStrain.noise(40, SAMPLE_RATE, seed);
  }

  private static String replay(SharedBroker.Broker broker, Path... files) {
    return Run.of("replay", broker.flags(), "--topic-prefix", "doubts.", List.of(files))
        .succeeded()
        .err();
  }

  private Path write(String detector, List<RawSecond> strain) throws IOException {
    double[] samples =
        strain.stream().flatMapToDouble(second -> Arrays.stream(second.samples())).toArray();
    return Files.write(
        folder.resolve(detector + ".gwf"),
        new Frames()
            .frame(Whitened.START, strain.size())
            .channel(detector + ":STRAIN", SAMPLE_RATE, samples)
            .bytes());
  }
}
