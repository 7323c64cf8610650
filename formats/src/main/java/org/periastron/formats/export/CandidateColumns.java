package org.periastron.formats.export;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.WholeFile;
import org.periastron.formats.bank.PycbcBank;
import org.periastron.formats.message.ResultFiles;
import org.periastron.formats.message.SearchResults;
import org.periastron.search.measurement.Estimate;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.measurement.Quantity;
import org.periastron.search.significance.Candidate;
import org.periastron.search.significance.Origin;
import org.periastron.search.trigger.Trigger;

/** Candidates and singles as one flat table, with a row for each. What a row lacks is empty. */
final class CandidateColumns {
  private static final CSVFormat CSV = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final Map<String, Function<Candidate, @Nullable Object>> columns = new LinkedHashMap<>();

  private CandidateColumns(Set<String> detectors, Map<String, Measurement> measurements) {
    columns.put("id", Candidate::id);
    columns.put("end_time", Candidate::time);
    columns.put(
        "detectors",
        one -> one.triggers().stream().map(Trigger::detector).collect(Collectors.joining(" ")));
    columns.put("network_snr", Candidate::networkSnr);
    columns.put("ranking_statistic", Candidate::rankingStatistic);
    columns.put("far_hz", Candidate::farHertz);
    columns.put("far_is_upper_limit", Candidate::farIsUpperLimit);
    Function<Candidate, Optional<Origin>> origin = one -> Optional.ofNullable(one.origin());
    add("p_astro", origin, all -> 1 - all.terrestrial());
    add("p_astro_BNS", origin, Origin::bns);
    add("p_astro_NSBH", origin, Origin::nsbh);
    add("p_astro_BBH", origin, Origin::bbh);
    add("eccentric_evidence", origin, Origin::eccentricEvidence);
    Function<Candidate, Optional<Estimate>> estimate =
        one -> Optional.ofNullable(measurements.get(one.id())).map(Measurement::estimate);
    add("ln_bayes_eccentric", estimate, Estimate::lnBayes);
    for (Quantity quantity : List.of(Quantity.ECCENTRICITY, Quantity.CHIRP_MASS)) {
      add(quantity + "_median", estimate, all -> all.of(quantity).median());
      add(quantity + "_lower", estimate, all -> all.of(quantity).lower());
      add(quantity + "_upper", estimate, all -> all.of(quantity).upper());
    }
    columns.put("template_id", one -> one.template().id());
    PycbcBank.columns()
        .forEach(
            (name, column) ->
                columns.put("template_" + name, one -> column.applyAsDouble(one.template())));
    for (String detector : detectors) {
      Function<Candidate, Optional<Trigger>> own =
          one ->
              one.triggers().stream()
                  .filter(trigger -> trigger.detector().equals(detector))
                  .findFirst();
      add(detector + "_end_time", own, Trigger::time);
      add(detector + "_snr", own, Trigger::snr);
      add(detector + "_phase", own, Trigger::phase);
      add(detector + "_reduced_chisq", own, Trigger::reducedChisq);
    }
  }

  static void write(SearchResults results, Path file) {
    Set<String> detectors = new TreeSet<>(results.triggerCounts().keySet());
    Set<String> fitted = new HashSet<>();
    results
        .candidates()
        .forEach(
            one -> {
              one.triggers().forEach(trigger -> detectors.add(trigger.detector()));
              if (!one.followUp().detectors().isEmpty()) {
                fitted.add(one.id());
              }
            });
    Map<String, Function<Candidate, @Nullable Object>> columns =
        new CandidateColumns(detectors, ResultFiles.readMeasurements(results.folder(), fitted))
            .columns;
    WholeFile.writeText(
        file,
        csv -> {
          CSV.printRecord(csv, columns.keySet().toArray());
          IOConsumer<Candidate> row =
              one ->
                  CSV.printRecord(
                      csv, columns.values().stream().map(column -> column.apply(one)).toArray());
          results.candidates().forEach(row.asConsumer());
        });
  }

  private <T> void add(
      String name, Function<Candidate, Optional<T>> part, Function<T, @Nullable Object> value) {
    columns.put(name, candidate -> part.apply(candidate).map(value).orElse(null));
  }
}
