package org.periastron.cli.inspect;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.cli.terminal.Terminal;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFile;
import org.periastron.formats.bank.PycbcBank;
import org.periastron.formats.content.FileKind;
import org.periastron.formats.hdf5.Hdf5;
import org.periastron.formats.ligolw.SpectrumReader;
import org.periastron.formats.ligolw.TableReader;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.series.Recording;
import org.periastron.formats.strain.StrainFile;
import org.periastron.formats.strain.StrainFiles;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.formats.table.InjectionFile;
import org.periastron.formats.table.NoiseCurveFile;
import org.periastron.formats.text.TextFile;
import org.periastron.search.strain.Interval;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.noise.NoiseCurve;

/** Works out what kind of thing a path is, and prints what it holds. */
public record Inspection(Path path, StrainSelection selection, Terminal terminal) {
  public void print() {
    if (Files.isRegularFile(path)
        && path.toString().endsWith(".jsonl")
        && path.toFile().length() == 0) {
      printResults(List.of());
      return;
    }
    List<Path> results =
        Stream.of(ResultFiles.TRIGGERS, ResultFiles.CANDIDATES, ResultFiles.SINGLES)
            .map(path::resolve)
            .filter(Files::isRegularFile)
            .toList();
    if (!results.isEmpty()) {
      printResults(results.stream().filter(file -> file.toFile().length() > 0).toList());
      return;
    }
    if (Files.isDirectory(path) || FileKind.of(path) == FileKind.LAL_CACHE) {
      StrainFiles files =
          new StrainFiles(List.of(path), selection, Interval.ALWAYS, terminal::note);
      List<String> lines = new ArrayList<>();
      files
          .channels()
          .forEach(
              (detector, used) ->
                  lines.add("The strain of " + detector + " is " + String.join(", ", used) + "."));
      files.detectors().forEach(strain -> lines.addAll(StrainLines.of(strain)));
      String kind = Files.isDirectory(path) ? "folder" : "LAL cache";
      print(kind + "; files of strain: " + files.byFile().size(), lines);
      return;
    }
    FileKind kind = FileKind.of(path);
    Optional<Recording> recording =
        StrainFile.open(path, kind)
            .filter(found -> kind != FileKind.HDF5 || !found.series().isEmpty());
    if (recording.isPresent()) {
      print(recording.get().format(), StrainLines.of(recording.get(), selection));
    } else if (kind == FileKind.HDF5) {
      printHdf5();
    } else if (kind == FileKind.JSON) {
      printResults(List.of(path));
    } else if (kind == FileKind.XML) {
      printXml();
    } else if (kind == FileKind.OTHER_TEXT) {
      printText();
    } else {
      throw new BadInputException(
          path
              + ": this is not strain, a bank, a noise curve or results, in any format that can be read");
    }
  }

  private void printXml() {
    if (TableReader.readIfThere(path, "sim_inspiral", row -> {})) {
      printInjections("LIGO_LW XML");
      return;
    }
    boolean candidate = TextFile.head(path).contains("coinc_inspiral");
    Set<String> spectra = candidate ? Set.of() : SpectrumReader.read(path).keySet();
    if (spectra.isEmpty()) {
      printBank(candidate ? "LIGO_LW XML of a candidate" : "LIGO_LW XML bank");
    } else {
      print(
          "LIGO_LW XML of noise curves",
          spectra.stream()
              .map(name -> name + ": " + describe(NoiseCurveFile.read(path, name)))
              .toList());
    }
  }

  private void printInjections(String format) {
    print(format, List.of("injections: " + InjectionFile.read(path, terminal::note).size()));
  }

  private static String describe(NoiseCurve curve) {
    int best =
        IntStream.rangeClosed(1, 2048)
            .boxed()
            .min(Comparator.comparingDouble(f -> curve.amplitude(f)))
            .orElseThrow();
    return String.format(
        Locale.ROOT,
        "quietest at %d Hz, with an amplitude of %.3g per root hertz",
        best,
        curve.amplitude(best));
  }

  private void printHdf5() {
    Map<String, String> contents = Hdf5.contents(path);
    if (contents.containsKey("mass1")) {
      printBank("PyCBC HDF5 bank");
    } else if (contents.containsKey(InjectionFile.LVK_GROUP)) {
      printInjections("HDF5 in the LVK's layout");
    } else {
      print(
          contents.values().stream().anyMatch(what -> what.contains("coa_phase"))
              ? "triggers in PyCBC Live's HDF5 layout"
              : "HDF5, with no strain or bank in a layout that can be read",
          contents.entrySet().stream()
              .map(item -> item.getKey() + ": " + item.getValue())
              .toList());
    }
  }

  /** Text has no mark of its kind, so each reader is tried. */
  private void printText() {
    try {
      printBank("CSV");
    } catch (BadInputException notBank) {
      try {
        print("noise curve", List.of(describe(NoiseCurveFile.read(path))));
      } catch (BadInputException notCurve) {
        throw new BadInputException(
            "%s: this text is not strain or a LAL cache. As a bank%s. As a noise curve%s"
                .formatted(path, reason(notBank), reason(notCurve)),
            notCurve);
      }
    }
  }

  private String reason(BadInputException refusal) {
    return String.valueOf(refusal.getMessage()).replace(path.toString(), "");
  }

  private void printBank(String format) {
    List<String> remarks = new ArrayList<>();
    List<Template> bank = BankFile.read(path, remarks::add);
    List<String> lines =
        new ArrayList<>(List.of("rows with the parameters of templates: " + bank.size()));
    PycbcBank.columns()
        .forEach(
            (name, column) ->
                lines.add(
                    name + ": " + range(bank.stream().mapToDouble(column).summaryStatistics())));
    remarks.forEach(remark -> lines.add("As a bank" + remark.replace(path.toString(), "")));
    print(format, lines);
  }

  private void printResults(List<Path> files) {
    Map<String, DoubleSummaryStatistics> snrs = new TreeMap<>();
    BiConsumer<String, Double> count =
        (what, snr) -> snrs.computeIfAbsent(what, key -> new DoubleSummaryStatistics()).accept(snr);
    for (Path file : files) {
      ResultFiles.readAny(
          file,
          trigger -> count.accept("triggers of " + trigger.detector(), trigger.snr()),
          candidate ->
              count.accept(
                  candidate.isSingle()
                      ? "singles"
                      : candidate.isWarning() ? "warnings" : "candidates",
                  candidate.networkSnr()));
    }
    List<String> lines = new ArrayList<>();
    snrs.forEach(
        (kind, all) -> lines.add(kind + ": " + all.getCount() + ", with SNR " + range(all)));
    print("Periastron results" + (snrs.isEmpty() ? ", with no triggers or candidates" : ""), lines);
  }

  private static String range(DoubleSummaryStatistics values) {
    return Require.plain(values.getMin())
        + (values.getMin() == values.getMax() ? "" : " to " + Require.plain(values.getMax()));
  }

  private void print(String format, List<String> lines) {
    terminal.print(path + ": " + format);
    lines.forEach(line -> terminal.print("  " + line.replaceAll("\\p{Cntrl}", "?")));
  }
}
