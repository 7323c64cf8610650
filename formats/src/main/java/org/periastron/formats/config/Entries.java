package org.periastron.formats.config;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.TextFile;
import org.periastron.formats.text.Words;

/**
 * Settings as text by dotted key, each with the place it came from. It notes which keys are asked
 * for, so the code that reads the settings is also the only list of them.
 */
final class Entries {
  private static final long LARGEST_BYTES = 1 << 20;

  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Set<String> known = new LinkedHashSet<>();

  /** {@code text} is null for a key with no value; a relative path starts from {@code folder}. */
  private record Entry(@Nullable String text, String place, Path folder) {}

  void addFile(Path file) {
    add(TextFile.read(file, LARGEST_BYTES), file);
  }

  /** Lays a preset under the settings that have a value already. */
  void addDefaults(Preset preset) {
    Entries own = new Entries();
    own.add(preset.yaml(), Path.of("the preset " + preset.name()));
    own.entries.forEach((key, entry) -> addDefault(key, entry.place, entry.text));
  }

  void addDefault(String key, String place, @Nullable String text) {
    if (!isSet(key)) {
      addFlag(key, place, text);
    }
  }

  boolean isSet(String key) {
    return entries.containsKey(key) && entries.get(key).text != null;
  }

  private void add(String text, Path file) {
    try (JsonParser yaml = new YAMLFactory().createParser(text)) {
      for (JsonToken token = yaml.nextToken(); token != null; token = yaml.nextToken()) {
        if (token == JsonToken.START_OBJECT) {
          addSection(yaml, "", file);
        } else if (token != JsonToken.VALUE_NULL && !yaml.getText().isEmpty()) {
          throw new BadInputException(
              file
                  + ": a configuration is sections of 'key: value' lines, as in config/periastron.yaml");
        }
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr();
      String problem =
          e.getOriginalMessage()
              .lines()
              .filter(part -> !part.startsWith(" "))
              .collect(Collectors.joining(", "));
      throw new BadInputException(file + line + ": this is not valid YAML: " + problem, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Entries copy() {
    Entries copy = new Entries();
    copy.entries.putAll(entries);
    return copy;
  }

  void addFlag(String key, String flag, @Nullable String text) {
    entries.put(key, new Entry(text, flag, Path.of("")));
  }

  /** The value of a key, if it is set; a refusal by the parser is blamed on where it was set. */
  <T> Optional<T> get(String key, Function<String, T> parser) {
    known.add(key);
    Entry entry = entries.get(key);
    if (entry == null) {
      return Optional.empty();
    }
    return Optional.ofNullable(entry.text)
        .map(text -> BadInputException.at(entry.place, () -> parser.apply(text)));
  }

  <T> Optional<T> number(String key, DoubleFunction<T> parser) {
    return get(key, text -> parser.apply(Words.decimal(lastPart(key), text).doubleValue()));
  }

  <T> Optional<T> integer(String key, IntFunction<T> parser) {
    return get(key, text -> parser.apply(Words.integer(lastPart(key), text)));
  }

  /** Whether a key has the second of two words, if it is set. */
  Optional<Boolean> isSecond(String key, String first, String second) {
    return oneOf(key, List.of(first, second)).map(second::equals);
  }

  /** The choice that a key names, in any case, if it is set. */
  <T> Optional<T> oneOf(String key, List<T> choices) {
    List<String> names = choices.stream().map(Object::toString).toList();
    return get(
        key,
        word -> {
          int index = names.indexOf(word.strip().toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-"));
          if (index < 0) {
            throw new IllegalArgumentException(
                "%s is %s; it must be %s or %s"
                    .formatted(
                        lastPart(key),
                        Words.quoted(word),
                        String.join(", ", names.subList(0, names.size() - 1)),
                        names.get(names.size() - 1)));
          }
          return choices.get(index);
        });
  }

  /** A YAML list, or words with commas between. */
  <T> Optional<T> list(String key, Function<List<String>, T> parser) {
    return get(key, text -> parser.apply(words(text)));
  }

  /**
   * Every key of a section that may hold any, without the section's name. The check is given each
   * key and value.
   */
  Map<String, String> all(String section, BinaryOperator<String> check) {
    get(
        section,
        text -> {
          throw new IllegalArgumentException(
              section + " is a section, and takes no value of its own");
        });
    Map<String, String> values = new TreeMap<>();
    for (String key : entries.keySet()) {
      if (key.startsWith(section + ".")) {
        String name = key.substring(section.length() + 1);
        get(key, text -> check.apply(name, text)).ifPresent(value -> values.put(name, value));
      }
    }
    return values;
  }

  Optional<Path> path(String key) {
    return get(key, text -> Objects.requireNonNull(entries.get(key)).folder.resolve(text));
  }

  /** To be called once every setting whose key starts so has been asked for. */
  void refuseUnknownIn(String prefix) {
    entries.forEach(
        (key, entry) -> {
          boolean section = known.stream().anyMatch(other -> other.startsWith(key + "."));
          if (section && entry.text != null) {
            throw new BadInputException(
                entry.place + ": " + key + " is a section, and takes no value of its own");
          }
          if (!section && !known.contains(key) && key.startsWith(prefix)) {
            Stream<String> longer =
                known.stream().filter(other -> lastPart(other).startsWith(lastPart(key)));
            Optional<String> meant = Words.nearest(key, known).or(longer::findFirst);
            throw new BadInputException(
                entry.place
                    + ": there is no setting "
                    + Words.quoted(key)
                    + meant
                        .map(other -> "; did you mean " + other + "?")
                        .orElse("; config/periastron.yaml lists them all"));
          }
        });
  }

  private void addSection(JsonParser yaml, String prefix, Path file) throws IOException {
    while (yaml.nextToken() == JsonToken.FIELD_NAME) {
      String key = prefix + yaml.currentName().strip().toLowerCase(Locale.ROOT);
      String place = file + " line " + yaml.currentTokenLocation().getLineNr();
      if (yaml.nextToken() == JsonToken.START_OBJECT) {
        int before = entries.size();
        addSection(yaml, key + ".", file);
        if (entries.size() == before) {
          entries.putIfAbsent(key, new Entry(null, place, file));
        }
      } else if (entries.put(key, new Entry(value(yaml, place), place, file.resolveSibling("")))
          != null) {
        throw new BadInputException(place + ": " + key + " is set twice");
      }
    }
  }

  private static @Nullable String value(JsonParser yaml, String place) throws IOException {
    if (yaml.currentToken() != JsonToken.START_ARRAY) {
      return yaml.currentToken() == JsonToken.VALUE_NULL || yaml.getText().isEmpty()
          ? null
          : yaml.getText();
    }
    // The space keeps a list of two from passing for a number with a decimal comma.
    StringJoiner items = new StringJoiner(", ");
    while (yaml.nextToken() != JsonToken.END_ARRAY) {
      if (!yaml.currentToken().isScalarValue()) {
        throw new BadInputException(place + ": a list may hold only plain values");
      }
      items.add(yaml.getText());
    }
    return items.toString();
  }

  private static List<String> words(String text) {
    return Arrays.stream(text.split(",")).map(String::strip).filter(w -> !w.isEmpty()).toList();
  }

  private static String lastPart(String key) {
    return key.substring(key.lastIndexOf('.') + 1);
  }
}
