package org.periastron.formats.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

class CsvBankTest {
  private static final String CLEAN =
      "mass1,mass2,spin1z,eccentricity\n10.5,9,0.1,0.3\n1.4,1.25,0,0\n";
  private static final List<Template> EXPECTED =
      List.of(
          new Template(0, new Binary(10.5, 9, 0.1, 0), 0.3),
          new Template(1, new Binary(1.4, 1.25, 0, 0), 0));

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  static Stream<String> asPeopleSaveIt() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(",", "   "),
        CLEAN.replace(",", " , "),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace("\n", ",,\n,,,,,\n"),
        "# " + CLEAN,
        "sep=,\nMy bank, version 2\n\n# mass1 and mass2 are redshifted\n"
            + CLEAN.replace("\n", "\n  # a comment\n"),
        "\"Eccentricity\",\" Mass 2\",MASS_1,Spin1Z\n\"0,3\",9,1.05e1,+.1\n0,1.25,1.4,0\n");
  }

  @ParameterizedTest
  @MethodSource("asPeopleSaveIt")
  void layoutDoesNotMatter(String text) throws IOException {
    assertThat(read(text.getBytes(StandardCharsets.UTF_8))).isEqualTo(EXPECTED);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void encodingDoesNotMatter(String charset) throws IOException {
    assertThat(read(((char) 0xFEFF + CLEAN).getBytes(charset))).isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mass1,mass2,eccentricity~1,1,0~~1,1,1.3| line 4: eccentricity is 1.3; it must be at least 0 and below 0.9",
        "mass1,mass2~1,-2| line 2: mass2 is -2; it must be above 0",
        "mass1,mass2~1,NaN| line 2: mass2 is 'NaN'; it must be a number",
        "mass1,mass2~#DIV/0!,2~1,1| line 2: mass1 is '#DIV/0!'",
        "mass1,mass2,spin1z~1,2,| line 2: spin1z is empty",
        "mass1,mass2~1,4,1,2| line 2: the row has 4 cells, and the header has 2",
        "mass1,mass2,eccentricity~1,2| line 2: the row has 2 cells",
        "mass1,mass2,eccentricty~1,2,0.3| if it is eccentricity, name it so",
        "mass1,mass2,mass1~1,2,3| the column mass1 is there twice",
        "1.4,1.4| there is no header with the columns mass1, mass2",
        "mass1,mass2| there are no rows"
      })
  void aBadBankIsRefusedWithItsLineAndCause(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("bank.csv")
        .hasMessageContaining(message);
  }

  @Test
  void anUnrelatedColumnIsIgnoredAloud() throws IOException {
    assertThat(read("name,mass1,mass2,f_ref\nx,2,1,10".getBytes(StandardCharsets.UTF_8)))
        .containsExactly(new Template(0, Binary.withoutSpin(2, 1), 0, 10));
    assertThat(warnings).singleElement().asString().contains("'name' is ignored");
  }

  @Test
  void aWrittenBankReadsBackExactly() {
    List<Template> bank =
        List.of(new Template(0, new Binary(Math.PI, Math.E, -1e-7, 0.3), 1 / 3.0, 17));
    CsvBank.write(folder.resolve("bank.csv"), bank);

    assertThat(CsvBank.read(folder.resolve("bank.csv"), warnings::add)).isEqualTo(bank);
  }

  @Test
  void damageGivesABankOrAClearError() {
    Damage.assertHandled(
        CLEAN.getBytes(StandardCharsets.UTF_8), 500, BadInputException.class, this::read);
  }

  private List<Template> read(byte[] bytes) throws IOException {
    return CsvBank.read(Files.write(folder.resolve("bank.csv"), bytes), warnings::add);
  }
}
