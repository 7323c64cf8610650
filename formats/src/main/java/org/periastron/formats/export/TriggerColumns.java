package org.periastron.formats.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.function.Uncheck;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.bank.PycbcBank;
import org.periastron.formats.hdf5.ColumnWriter;
import org.periastron.formats.hdf5.ColumnWriter.Column;
import org.periastron.formats.message.DistinctMessages;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/** Triggers as a table. */
final class TriggerColumns {
  private final DistinctMessages<Trigger> triggers;
  private final Map<String, Long> counts = new TreeMap<>();

  /** Checks a folder's triggers, of some detectors that were searched and of any others. */
  TriggerColumns(Path folder, List<String> searched) {
    searched.forEach(detector -> counts.put(detector, 0L));
    triggers = DistinctMessages.triggers(folder);
    triggers.forEach(
        trigger ->
            counts.merge(
                BadInputException.at(
                    "a trigger", () -> StrainSegment.requireDetector(trigger.detector())),
                1L,
                Long::sum));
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
          triggers.forEach(
              trigger ->
                  Uncheck.run(
                      () ->
                          format.printRecord(
                              out,
                              columns.values().stream()
                                  .map(column -> column.apply(trigger))
                                  .toArray())));
        });
  }

  /** A group for each detector. As in PyCBC Live, that of one with no triggers is empty. */
  void writePycbcLive(Path file) {
    WholeFile.write(
        file,
        draft -> {
          try (ColumnWriter<Trigger> out =
              new ColumnWriter<>(
                  draft, pycbcColumns(), counts, Map.of("num_live_detectors", counts.size()))) {
            triggers.forEach(trigger -> Uncheck.run(() -> out.add(trigger.detector(), trigger)));
          }
        });
  }

  private static List<Column<Trigger>> pycbcColumns() {
    List<Column<Trigger>> columns = new ArrayList<>();
    columns.add(Column.ofDoubles("end_time", trigger -> trigger.time().decimal().doubleValue()));
    columns.add(Column.ofDoubles("snr", Trigger::snr));
    columns.add(Column.ofDoubles("coa_phase", Trigger::phase));
    columns.add(Column.ofDoubles("sigmasq", Trigger::sigmaSquared));
    columns.add(Column.ofDoubles("chisq", Trigger::reducedChisq));
    columns.add(Column.ofDoubles("snr_dominant", Trigger::snrDominant));
    columns.add(Column.ofDoubles("mean_anomaly", Trigger::meanAnomaly));
    PycbcBank.columns()
        .forEach(
            (name, column) ->
                columns.add(
                    Column.ofDoubles(name, trigger -> column.applyAsDouble(trigger.template()))));
    columns.add(Column.ofInts("chisq_dof", Trigger::chisqDof));
    columns.add(Column.ofLongs("template_id", trigger -> trigger.template().id()));
    columns.add(Column.ofLongs("template_hash", trigger -> PycbcBank.hash(trigger.template())));
    return columns;
  }
}
