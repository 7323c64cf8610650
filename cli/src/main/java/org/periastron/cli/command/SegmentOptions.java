package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.periastron.formats.BadInputException;
import org.periastron.formats.strain.DetectorStrain;
import org.periastron.formats.table.SegmentFile;
import org.periastron.search.strain.Segments;
import picocli.CommandLine.Option;

/** The segment lists that say which time to search, and which time to veto. */
final class SegmentOptions {
  private static final Pattern OF_A_DETECTOR = Pattern.compile("([A-Z]\\d)[:=](.+)");

  @Option(
      names = "--segments",
      paramLabel = "[DETECTOR:]FILE",
      description =
          "Use only the strain in these segments: text with a start and an end a line, or LIGO_LW XML. It may be repeated.")
  private List<String> segments = new ArrayList<>();

  @Option(
      names = "--vetoes",
      paramLabel = "[DETECTOR:]FILE",
      description =
          "Take these segments out of the candidates, the background and the live time. Their strain is still filtered. It may be repeated.")
  private List<String> vetoes = new ArrayList<>();

  /** A file, and the detector that it was given for; empty for all detectors. */
  private record Given(String detector, SegmentFile file) {
    static List<Given> read(List<String> words) {
      return words.stream().map(Given::read).toList();
    }

    static Given read(String word) {
      Matcher named = OF_A_DETECTOR.matcher(word);
      return named.matches()
          ? new Given(named.group(1), new SegmentFile(Path.of(named.group(2))))
          : new Given("", new SegmentFile(Path.of(word)));
    }

    boolean isFor(String scope, String name) {
      if (detector.equals(name) && !file.bearsOn(name)) {
        throw new BadInputException(
            "a segment list that is given for " + name + " has flags only of other detectors");
      }
      return detector.equals(scope) && file.bearsOn(name);
    }
  }

  /** Files of one scope add up. A detector's own segments narrow the segments of all detectors. */
  List<DetectorStrain> select(List<DetectorStrain> strain) {
    List<Given> given = Given.read(segments);
    List<DetectorStrain> selected = new ArrayList<>();
    for (DetectorStrain one : strain) {
      String name = one.detector();
      Segments wanted =
          Stream.of("", name)
              .flatMap(
                  scope ->
                      given.stream()
                          .filter(each -> each.isFor(scope, name))
                          .map(each -> each.file.only(name))
                          .reduce(Segments::or)
                          .stream())
              .reduce(Segments.ALWAYS, Segments::and);
      one.within(wanted).ifPresent(selected::add);
    }
    if (selected.isEmpty()) {
      throw new BadInputException("--segments: none of the strain is in them");
    }
    return selected;
  }

  /** By detector, the vetoes that its strain meets. */
  Map<String, Segments> vetoes(List<DetectorStrain> strain) {
    List<Given> given = Given.read(vetoes);
    Map<String, Segments> all = new TreeMap<>();
    for (DetectorStrain one : strain) {
      String name = one.detector();
      given.stream()
          .filter(each -> each.isFor("", name) || each.isFor(name, name))
          .map(each -> each.file.union(name).and(one.segments()))
          .filter(own -> !own.isEmpty())
          .forEach(own -> all.merge(name, own, Segments::or));
    }
    return all;
  }

  /** For the report. */
  String describe() {
    return (segments.isEmpty() ? "" : ", in the segments " + String.join(", ", segments))
        + (vetoes.isEmpty() ? "" : ", with the vetoes " + String.join(", ", vetoes));
  }
}
