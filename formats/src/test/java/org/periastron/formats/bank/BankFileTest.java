package org.periastron.formats.bank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.periastron.formats.BadInputException;
import org.periastron.formats.Damage;
import org.periastron.search.SearchSettings;
import org.periastron.search.plan.BankPlan;
import org.periastron.waveform.NeedsSharedData;
import org.periastron.waveform.SharedData;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.source.Binary;

@Timeout(60)
class BankFileTest {
  private static final String DOCTYPE = "<!DOCTYPE LIGO_LW SYSTEM \"absent.dtd\">";
  private static final String XML =
      """
      <?xml version='1.0' encoding='utf-8'?>
      %s
      <LIGO_LW>
        <Table Name="process:table"><Column Name="mass1" Type="real_4"/><Stream Delimiter=",">9</Stream></Table>
        <Table Name="sngl_inspiral:table">
          <Column Name="sngl_inspiral:mass1" Type="real_8"/><Column Name="ifo" Type="lstring"/>
          <Column Name="mass2" Type="real_4"/><Column Name="spin1z" Type="real_4"/>
          <Stream Name="sngl_inspiral:table" Delimiter="," Type="Local">
            10.1,"H1,\\"L1&lt;",1.5,0.25,
            3,,2,
          </Stream>
        </Table>
      </LIGO_LW>
      """
          .formatted(DOCTYPE);

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  @Test
  @NeedsSharedData
  void realTwinsHoldTheSameTemplates() {
    String name = "data/banks/H1L1-SMALL_TEST_BANK-1129383017-1371600";
    Comparator<Binary> order =
        Comparator.comparingDouble(Binary::mass1).thenComparingDouble(Binary::mass2);
    List<Binary> hdf =
        BankFile.read(SharedData.file(name + ".hdf"), notes::add).stream()
            .map(Template::binary)
            .toList();
    List<Binary> xml =
        BankFile.read(SharedData.file(name + ".xml.gz"), notes::add).stream()
            .map(Template::binary)
            .toList();

    // PyCBC sorts the rows by their hash when it converts a bank.
    assertThat(hdf.stream().sorted(order))
        .hasSize(1038)
        .isEqualTo(xml.stream().sorted(order).toList());
    assertThat(hdf.get(0).mass1()).isCloseTo(4.233624, within(1e-6));
    assertThat(notes).isEmpty();
  }

  @Test
  @NeedsSharedData
  void heavyTemplatesOfARealBankAreSkippedAndTheRestKeepTheirRows() {
    List<Template> bank =
        BankFile.read(SharedData.file("data/banks/template_bank.hdf"), notes::add);

    BankPlan plan = new BankPlan(bank, SearchSettings.defaults());

    assertThat(plan.summary().skipped()).isPositive().isEqualTo(50 - plan.summary().size());
    assertThat(plan.templates()).allMatch(template -> template.equals(bank.get(template.id())));
  }

  @Test
  void aWrittenBankReadsBackAndItsHashesDifferByEccentricity() {
    List<Template> bank =
        List.of(
            new Template(0, new Binary(9, 7, 0.1, -0.2), 0.1, 15),
            new Template(1, new Binary(9, 7, 0.1, -0.2), 0.2, 15));
    Path file = folder.resolve("bank.hdf");

    BankFile.write(file, bank, 25);

    assertThat(BankFile.read(file, notes::add)).isEqualTo(bank);
    try (HdfFile hdf = new HdfFile(file)) {
      assertThat((long[]) hdf.getDatasetByPath("template_hash").getData()).doesNotHaveDuplicates();
      assertThat((double[]) hdf.getDatasetByPath("f_lower").getData()).containsExactly(25, 25);
    }
  }

  @Test
  void whatAnHdf5BankLeavesOpenIsSaid() {
    double[] two = {0.2, 0.2};

    List<Template> bank =
        readHdf(
            Map.of(
                "mass1",
                new int[] {3, 4},
                "mass2",
                two,
                "eccentricity",
                two,
                "spin1x",
                two,
                "f_lower",
                new float[] {10, 12}));

    assertThat(bank).extracting(Template::referenceFrequency).containsExactly(10.0, 12.0);
    assertThat(String.join("", notes))
        .contains("at f_lower", "in the plane of the orbit are ignored");
    assertThatThrownBy(() -> readHdf(Map.of("mass1", two, "mass2", new double[] {1})))
        .hasMessageContaining("the length of mass2 is 1");
    assertThatThrownBy(() -> readHdf(Map.of("mass1", two, "mass2", new double[] {1, -1})))
        .hasMessageContaining("template 1: mass2 is -1");
    assertThatThrownBy(() -> readHdf(Map.of("mass1", two)))
        .hasMessageContaining("not a PyCBC bank");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE"})
  void xmlIsReadWithItsDoctypeQuotesAndNulls(String encoding) throws IOException {
    assertThat(read(XML.replace("\n", "\r\n").getBytes(Charset.forName(encoding))))
        .containsExactly(
            new Template(0, new Binary(10.1, 1.5, 0.25, 0), 0),
            new Template(1, Binary.withoutSpin(3, 2), 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"# for 2048 samples per second", "<draft>", "Run of 10 20 Dec.", "{1}"})
  void noTitleHidesACsvBank(String title) throws IOException {
    assertThat(
            read(
                (title + "\nspin1z spin2z mass1 mass2 e\n-0.5 0 9 7 0.2\n")
                    .getBytes(StandardCharsets.UTF_8)))
        .containsExactly(new Template(0, new Binary(9, 7, -0.5, 0), 0.2));
  }

  @Test
  void noEntityIsResolved() throws IOException {
    Path outside = Files.writeString(folder.resolve("mass"), "10.1");
    Path definitions = Files.writeString(folder.resolve("mass.dtd"), "<!ENTITY mass '10.1'>");
    for (String doctype :
        List.of(
            "[<!ENTITY mass SYSTEM '" + outside.toUri() + "'>]",
            "[<!ENTITY mass '10.1'>]",
            "SYSTEM '" + definitions.toUri() + "'")) {
      String xml =
          XML.replace(DOCTYPE, "<!DOCTYPE LIGO_LW " + doctype + ">").replace("10.1,", "&mass;,");
      assertThatThrownBy(() -> read(xml.getBytes(StandardCharsets.UTF_8)))
          .isInstanceOf(BadInputException.class);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "3,,2, | 3, | whole rows of 4",
        "3,,2, | ,,2,0 | template 1: it has no mass1",
        "sngl_inspiral:table | sim_inspiral:table | no LIGO_LW table sngl_inspiral",
        "</LIGO_LW> | <LIGO_LW> | cut off",
        "Local | Remote | in the file itself"
      })
  void xmlThatIsNotABankSaysWhy(String right, String wrong, String cause) {
    assertThatThrownBy(() -> read(XML.replace(right, wrong).getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void damagedOrSwollenXmlIsRefusedClearly() {
    Damage.assertHandled(
        XML.getBytes(StandardCharsets.UTF_8), 1500, BadInputException.class, this::read);
    assertThatThrownBy(
            () ->
                read(
                    XML.replace("<LIGO_LW>", "<LIGO_LW><!--" + "x".repeat(5 << 20) + "-->")
                        .getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("at most");
  }

  @Test
  void aTableLongerThanAnyTagMayBeIsRead() throws IOException {
    assertThat(
            read(
                XML.replace("3,,2,", ("3,\"" + "x".repeat(500) + "\",2,0,\n").repeat(10_000))
                    .getBytes(StandardCharsets.UTF_8)))
        .hasSize(10_001);
  }

  private List<Template> read(byte[] bytes) throws IOException {
    return BankFile.read(Files.write(folder.resolve("bank"), bytes), notes::add);
  }

  private List<Template> readHdf(Map<String, Object> columns) {
    try (WritableHdfFile out = HdfFile.write(folder.resolve("bank"))) {
      columns.forEach(out::putDataset);
    }
    return BankFile.read(folder.resolve("bank"), notes::add);
  }
}
