package org.periastron.formats.message;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.periastron.contract.Require;
import org.periastron.formats.BadInputException;
import org.periastron.formats.WholeFile;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.Interval;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.WaveformModel;

/**
 * The files in the folder of a search. They are read one message at a time, so they may be of any
 * length.
 */
public final class ResultFiles {
  public static final String TRIGGERS = "triggers.jsonl";
  public static final String CANDIDATES = "candidates.jsonl";
  public static final String SINGLES = "singles.jsonl";
  public static final String WARNINGS = "warnings.jsonl";
  public static final String MEASUREMENTS = "measurements.jsonl";
  public static final String NOISE_MODEL = "noise-model.json";
  public static final String SUMMARY = "run.json";

  private ResultFiles() {}

  public static void readTriggers(Path folder, Consumer<Trigger> each) {
    read(
        folder.resolve(TRIGGERS),
        json -> ResultMessages.trigger(Json.versioned(json, MessageKind.TRIGGER)),
        each);
  }

  /** The candidates and then the singles. There are none of either if its file is absent. */
  public static void readCandidates(Path folder, Consumer<Candidate> each) {
    readRanked(folder.resolve(CANDIDATES), each);
    readRanked(folder.resolve(SINGLES), each);
  }

  /** The same for the early warnings. */
  public static void readWarnings(Path folder, Consumer<Candidate> each) {
    readRanked(folder.resolve(WARNINGS), each);
  }

  /** By id, the measurements of some candidates. There are none if their file is absent. */
  public static Map<String, Measurement> readMeasurements(Path folder, List<Candidate> candidates) {
    return readMeasurements(
        folder, candidates.stream().map(Candidate::id).collect(Collectors.toSet()));
  }

  /** The same for the candidates with some ids. */
  public static Map<String, Measurement> readMeasurements(Path folder, Set<String> wanted) {
    Map<String, Measurement> found = new HashMap<>();
    if (Files.exists(folder.resolve(MEASUREMENTS))) {
      read(
          folder.resolve(MEASUREMENTS),
          json -> MeasurementMessages.measurement(Json.versioned(json, MessageKind.MEASUREMENT)),
          measurement ->
              Optional.ofNullable(measurement.id())
                  .filter(wanted::contains)
                  .ifPresent(id -> found.put(id, measurement)));
    }
    return found;
  }

  private static void readRanked(Path file, Consumer<Candidate> each) {
    if (Files.exists(file)) {
      read(
          file,
          json -> CandidateMessages.candidate(Json.versioned(json, MessageKind.CANDIDATE)),
          each);
    }
  }

  /** The triggers and candidates in a file of any messages. */
  public static void readAny(
      Path file, Consumer<Trigger> triggers, Consumer<Candidate> candidates) {
    read(
        file,
        json ->
            json.has("network_snr") && !json.has("ln_bayes_signal")
                ? CandidateMessages.candidate(Json.versioned(json, MessageKind.CANDIDATE))
                : json.has("snr")
                    ? ResultMessages.trigger(Json.versioned(json, MessageKind.TRIGGER))
                    : Json.integer(json, "schema_version"),
        message -> {
          if (message instanceof Trigger trigger) {
            triggers.accept(trigger);
          } else if (message instanceof Candidate candidate) {
            candidates.accept(candidate);
          }
        });
  }

  /** Empty if the file is absent, as it is from a folder of messages saved from Kafka. */
  public static Optional<RunSummary> readSummary(Path folder) {
    List<RunSummary> found = new ArrayList<>();
    if (Files.exists(folder.resolve(SUMMARY))) {
      BadInputException.requireFile(folder.resolve(SUMMARY));
      read(folder.resolve(SUMMARY), ResultFiles::summary, found::add);
    }
    return found.stream().findFirst();
  }

  public static void writeSummary(Path folder, RunSummary summary) {
    ObjectNode json = Json.message(MessageKind.RUN);
    summary.facts().forEach(json.putObject("facts")::put);
    ArrayNode detectors = json.putArray("detectors");
    for (RunSummary.Detector detector : summary.detectors()) {
      ObjectNode one = detectors.addObject().put("detector", detector.name());
      putIntervals(one.putArray("data"), detector.data());
      putIntervals(one.putArray("gates"), detector.gates());
      Json.putFloats(
          one.putObject("spectrum").put("spacing_hz", FollowUp.SPECTRUM_SPACING),
          "amplitude",
          detector.spectrum());
    }
    json.set("background", CandidateMessages.toJson(summary.background()));
    summary
        .templates()
        .ifPresent(
            templates ->
                json.putObject("templates")
                    .put("model", templates.model().dynamics().toString())
                    .put("amplitudes", templates.model().radiation().toString())
                    .put("low_frequency_hz", templates.lowFrequency()));
    RunSummary.Scope scope = summary.scope();
    new TreeMap<>(scope.settings()).forEach(json.putObject("settings")::put);
    if (!scope.reported().equals(Interval.ALWAYS)) {
      put(json.putObject("reported"), scope.reported());
    }
    if (scope.chunks() > 0) {
      json.put("chunk", scope.chunk()).put("chunks", scope.chunks());
    }
    WholeFile.writeText(folder.resolve(SUMMARY), out -> out.write(json + "\n"));
  }

  private static void putIntervals(ArrayNode array, List<Interval> intervals) {
    intervals.forEach(interval -> put(array.addObject(), interval));
  }

  private static void put(ObjectNode json, Interval interval) {
    Json.withTime(json.putObject("from"), interval.from());
    Json.withTime(json.putObject("to"), interval.to());
  }

  private static RunSummary.Scope scope(JsonNode json) {
    Map<String, String> settings = new TreeMap<>();
    json.path("settings").forEachEntry((name, value) -> settings.put(name, value.asText()));
    int chunks =
        json.has("chunks")
            ? (int)
                Require.between(
                    "chunks", Json.integer(json, "chunks"), 1, RunSummary.Scope.MOST_CHUNKS)
            : 0;
    RunSummary.Scope scope =
        new RunSummary.Scope(
            settings,
            json.has("reported") ? interval(Json.object(json, "reported")) : Interval.ALWAYS,
            chunks > 0 ? (int) Require.between("chunk", Json.integer(json, "chunk"), 1, chunks) : 0,
            chunks);
    // This refuses a rate that is no number, while the file can still be named.
    scope.rates();
    return scope;
  }

  private static RunSummary summary(JsonNode json) {
    Json.versioned(json, MessageKind.RUN);
    Map<String, String> facts = new LinkedHashMap<>();
    Json.object(json, "facts").forEachEntry((name, value) -> facts.put(name, value.asText()));
    return new RunSummary(
        facts,
        Json.list(
            json,
            "detectors",
            one ->
                new RunSummary.Detector(
                    Json.text(one, "detector"),
                    Json.list(one, "data", ResultFiles::interval),
                    Json.list(one, "gates", ResultFiles::interval),
                    Json.floats(Json.object(one, "spectrum"), "amplitude"))),
        CandidateMessages.background(Json.object(json, "background")),
        json.has("templates")
            ? Optional.of(templates(Json.object(json, "templates")))
            : Optional.empty(),
        scope(json));
  }

  private static RunSummary.Templates templates(JsonNode json) {
    return new RunSummary.Templates(
        WaveformModel.named(Json.text(json, "model")).withAmplitudes(Json.text(json, "amplitudes")),
        Json.number(json, "low_frequency_hz"));
  }

  private static Interval interval(JsonNode json) {
    return new Interval(Json.time(Json.object(json, "from")), Json.time(Json.object(json, "to")));
  }

  private static <T> void read(Path file, Function<JsonNode, T> decode, Consumer<T> each) {
    if (Files.isRegularFile(file) && file.toFile().length() == 0) {
      return;
    }
    BadInputException.requireFile(file);
    try (JsonParser parser = Json.MAPPER.createParser(file.toFile())) {
      while (parser.nextToken() != null) {
        String place = file + " line " + parser.currentTokenLocation().getLineNr();
        JsonNode json = Json.MAPPER.readTree(parser);
        each.accept(BadInputException.at(place, () -> decode.apply(json)));
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      throw new BadInputException(file + line + ": this is cut off, or is not JSON", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": it cannot be read: " + e.getMessage(), e);
    }
  }
}
