package org.periastron.formats.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.bank.PycbcBank;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/**
 * Triggers as a table, each once and in order of time. Each takes about 250 bytes until it is
 * written.
 */
final class TriggerColumns {
  private final NavigableSet<Trigger> triggers =
      new TreeSet<>(
          Comparator.comparing(Trigger::time)
              .thenComparing(Trigger::detector)
              .thenComparingInt(trigger -> trigger.template().id()));

  void add(Trigger trigger) {
    BadInputException.at("a trigger", () -> StrainSegment.requireDetector(trigger.detector()));
    triggers.add(trigger);
  }

  /** The columns are the fields of the message, and the time as one number. */
  void writeCsv(Path file) {
    Map<String, Function<Trigger, Object>> columns = new LinkedHashMap<>();
    columns.put("id", Trigger::id);
    columns.put("detector", Trigger::detector);
    columns.put("end_time", Trigger::time);
    columns.put("gps_seconds", trigger -> trigger.time().seconds());
    columns.put("gps_nanoseconds", trigger -> trigger.time().nanoseconds());
    columns.put("template_id", trigger -> trigger.template().id());
    PycbcBank.columns()
        .forEach(
            (name, column) ->
                columns.put(name, trigger -> column.applyAsDouble(trigger.template())));
    columns.put("snr", Trigger::snr);
    columns.put("phase", Trigger::phase);
    columns.put("snr_dominant", Trigger::snrDominant);
    columns.put("mean_anomaly", Trigger::meanAnomaly);
    columns.put("reduced_chisq", Trigger::reducedChisq);
    columns.put("chisq_dof", Trigger::chisqDof);
    columns.put("reweighted_snr", Trigger::reweightedSnr);
    columns.put("trials_hz", Trigger::trialsHertz);
    columns.put("sigmasq", Trigger::sigmaSquared);
    WholeFile.writeText(
        file,
        out -> {
          CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
          format.printRecord(out, columns.keySet().toArray());
          for (Trigger trigger : triggers) {
            format.printRecord(
                out, columns.values().stream().map(column -> column.apply(trigger)).toArray());
          }
        });
  }

  /** A group for each detector. As in PyCBC Live, that of one with no triggers is empty. */
  void writePycbcLive(Path file, Set<String> searched) {
    Map<String, List<Trigger>> byDetector =
        triggers.stream()
            .collect(Collectors.groupingBy(Trigger::detector, TreeMap::new, Collectors.toList()));
    searched.forEach(detector -> byDetector.putIfAbsent(detector, List.of()));
    WholeFile.write(
        file,
        draft -> {
          try (WritableHdfFile out = HdfFile.write(draft)) {
            out.putAttribute("num_live_detectors", byDetector.size());
            byDetector.forEach(
                (detector, own) -> {
                  WritableGroup group = out.putGroup(detector);
                  if (!own.isEmpty()) {
                    fill(group, own);
                  }
                });
          }
        });
  }

  private static void fill(WritableGroup group, List<Trigger> own) {
    Map<String, ToDoubleFunction<Trigger>> columns = new LinkedHashMap<>();
    columns.put("end_time", trigger -> trigger.time().decimal().doubleValue());
    columns.put("snr", Trigger::snr);
    columns.put("coa_phase", Trigger::phase);
    columns.put("sigmasq", Trigger::sigmaSquared);
    columns.put("chisq", Trigger::reducedChisq);
    columns.put("snr_dominant", Trigger::snrDominant);
    columns.put("mean_anomaly", Trigger::meanAnomaly);
    PycbcBank.columns()
        .forEach(
            (name, column) ->
                columns.put(name, trigger -> column.applyAsDouble(trigger.template())));
    columns.forEach(
        (name, column) -> group.putDataset(name, own.stream().mapToDouble(column).toArray()));
    group.putDataset("chisq_dof", own.stream().mapToInt(Trigger::chisqDof).toArray());
    group.putDataset(
        "template_id", own.stream().mapToLong(trigger -> trigger.template().id()).toArray());
    group.putDataset(
        "template_hash", own.stream().map(Trigger::template).mapToLong(PycbcBank::hash).toArray());
  }
}
