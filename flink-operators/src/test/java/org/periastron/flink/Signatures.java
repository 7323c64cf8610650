package org.periastron.flink;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.periastron.flink.job.SearchJob;
import org.periastron.flink.kafka.KafkaFrames;
import org.periastron.flink.kafka.KafkaResults;
import org.periastron.flink.kafka.KafkaStrain;
import org.periastron.flink.serialization.SearchTypes;
import org.periastron.formats.BadInputException;
import org.periastron.formats.bank.BankFile;
import org.periastron.formats.config.Config;
import org.periastron.formats.config.KafkaSettings;
import org.periastron.formats.table.CsvBank;
import org.periastron.search.SearchSettings;
import org.periastron.search.strain.StrainSegment;
import org.periastron.waveform.bank.Placement;
import org.periastron.waveform.bank.Template;
import org.periastron.waveform.orbit.NoInspiralException;

/**
 * The supported interface as lines of text: the types that deploy/README.md names, and every type
 * of ours that their public members lead to. Run it with a release's jars to record that release.
 */
public final class Signatures {
  static final List<Class<?>> NAMED =
      List.of(
          BankFile.class,
          Config.class,
          CsvBank.class,
          EccentricSearch.class,
          KafkaFrames.class,
          KafkaResults.class,
          KafkaSettings.class,
          KafkaStrain.class,
          Placement.class,
          SearchJob.class,
          SearchSettings.class,
          SearchStreams.class,
          SearchTypes.class,
          StrainSegment.class,
          Template.class,
          BadInputException.class,
          NoInspiralException.class);

  private static final Pattern OURS =
      Pattern.compile("org\\.periastron(\\.[a-z0-9]+)*\\.[A-Z][\\w$]*");

  private Signatures() {}

  public static void main(String[] args) throws ClassNotFoundException {
    supported().values().forEach(lines -> lines.forEach(System.out::println));
  }

  static Map<Class<?>, List<String>> supported() throws ClassNotFoundException {
    Map<Class<?>, List<String>> found = new TreeMap<>(Comparator.comparing(Class::getName));
    for (Deque<Class<?>> next = new ArrayDeque<>(NAMED); !next.isEmpty(); ) {
      Class<?> type = next.pop();
      if (!found.containsKey(type)) {
        found.put(type, of(type));
        for (MatchResult name : OURS.matcher(String.join(" ", of(type))).results().toList()) {
          next.push(Class.forName(name.group()));
        }
      }
    }
    return found;
  }

  /** The type, each of its supertypes, and each member, with the value of a constant. */
  private static List<String> of(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(parent -> type.getName() + " is a " + parent.getTypeName());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString() + value(field)
                        : ((Executable) member).toGenericString());
    return Stream.of(Stream.of(type.toGenericString()), supertypes, members.sorted())
        .flatMap(lines -> lines)
        .map(line -> line.replace(" final ", " "))
        .toList();
  }

  private static String value(Field field) {
    try {
      return field.getType().isPrimitive() && Modifier.isStatic(field.getModifiers())
          ? " = " + field.get(null)
          : "";
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
