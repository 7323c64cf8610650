package org.periastron.formats.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.function.IOConsumer;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.formats.bank.PycbcBank;
import org.periastron.formats.hdf5.ColumnWriter;
import org.periastron.formats.hdf5.ColumnWriter.Column;
import org.periastron.formats.message.SearchResults;
import org.periastron.search.strain.StrainSegment;
import org.periastron.search.trigger.Trigger;

/** Triggers as a table. */
final class TriggerColumns {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private TriggerColumns() {}

  /**
   * Writes both tables in one pass over the triggers. The HDF5 file has a group for each detector.
   * As in PyCBC Live, the group of a detector with no triggers is empty.
   */
  static void write(SearchResults results, Path csvFile, Path hdf5File) {
    for (Map.Entry<String, Long> count : results.triggerCounts().entrySet()) {
      if (count.getValue() > 0) {
        BadInputException.at("a trigger", () -> StrainSegment.requireDetector(count.getKey()));
      }
    }
    WholeFile.writeText(
        csvFile, csv -> WholeFile.write(hdf5File, draft -> writeRows(results, csv, draft)));
  }

  private static void writeRows(SearchResults results, Writer csv, Path hdf5File)
      throws IOException {
    Map<String, Long> counts = results.triggerCounts();
    Map<String, Function<Trigger, Object>> columns = csvColumns();
    CSV.printRecord(csv, columns.keySet().toArray());
    try (ColumnWriter<Trigger> hdf5 =
        new ColumnWriter<>(
            hdf5File, pycbcColumns(), counts, Map.of("num_live_detectors", counts.size()))) {
      IOConsumer<Trigger> row =
          trigger -> {
            CSV.printRecord(
                csv, columns.values().stream().map(column -> column.apply(trigger)).toArray());
            hdf5.add(trigger.detector(), trigger);
          };
      results.triggers().forEach(row.asConsumer());
    }
  }

  /** The fields of the message, and the time as one number. */
  private static Map<String, Function<Trigger, Object>> csvColumns() {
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
    return columns;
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
