package org.periastron.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.periastron.contract.Supported;
import org.periastron.waveform.SharedData;

/** A program that was written against a release must still compile and link. */
class SupportedInterfaceTest {
  private static final Map<Class<?>, List<String>> TYPES = new HashMap<>();
  private static final List<String> PRESENT = new ArrayList<>();
  private static final List<String> RELEASED = new ArrayList<>();

  @BeforeAll
  static void list() throws Exception {
    TYPES.putAll(Signatures.supported());
    TYPES.values().forEach(PRESENT::addAll);
    try (Stream<Path> releases = Files.list(Path.of("src/test/resources/signatures"))) {
      for (Path release : releases.toList()) {
        RELEASED.addAll(Files.readAllLines(release));
      }
    }
  }

  @Test
  void noReleasedSignatureHasGone() {
    assertThat(RELEASED)
        .hasSizeGreaterThan(400)
        .filteredOn(line -> !PRESENT.contains(line))
        .isEmpty();
  }

  @Test
  void noReleasedInterfaceHasGainedAMethodThatItsUsersMustWrite() {
    TYPES.forEach(
        (type, lines) -> {
          if (RELEASED.contains(lines.get(0))) {
            assertThat(lines)
                .filteredOn(line -> line.contains(" abstract ") && !RELEASED.contains(line))
                .isEmpty();
          }
        });
  }

  @Test
  void exactlyTheSupportedTypesAreMarkedInTheSource() throws IOException {
    long marks = 0;
    for (String module : List.of("waveform-core", "search-core", "formats", "flink-operators")) {
      try (Stream<Path> files =
          Files.walk(SharedData.checkout().resolve(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          marks +=
              Files.readAllLines(file).stream()
                  .filter(line -> line.strip().equals("@Supported"))
                  .count();
        }
      }
    }

    assertThat(TYPES.keySet())
        .filteredOn(type -> !type.isAnnotationPresent(Supported.class))
        .isEmpty();
    assertThat(marks).isEqualTo(TYPES.size());
  }

  @Test
  void theManualNamesThem() throws IOException {
    assertThat(Files.readString(SharedData.checkout().resolve("deploy/README.md")))
        .contains(Signatures.NAMED.stream().map(Class::getSimpleName).toList());
  }
}
