package org.periastron.formats.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** The columns that a kind of table may have, and the names they go by. */
public final class Columns {
  private final Map<String, String> bySpelling = new LinkedHashMap<>();
  private final List<String> required = new ArrayList<>();
  private final Set<String> ignored = new HashSet<>();

  /** Adds a column that must be there; the first name is the proper one. */
  public Columns require(String... names) {
    required.add(names[0]);
    return allow(names);
  }

  /** Adds a column that may be left out. */
  public Columns allow(String... names) {
    Arrays.stream(names).forEach(name -> bySpelling.put(spelling(name), names[0]));
    return this;
  }

  /** Adds columns that may be left out, with all the names that they have in another table. */
  public Columns allowAsIn(Columns other, String... names) {
    other.bySpelling.entrySet().stream()
        .filter(known -> List.of(names).contains(known.getValue()))
        .forEach(known -> bySpelling.put(known.getKey(), known.getValue()));
    return this;
  }

  /** Names headings that are of no use, so that they are not taken for slips. */
  public Columns ignore(String... headings) {
    Arrays.stream(headings).map(Columns::spelling).forEach(ignored::add);
    return this;
  }

  /**
   * A row from cells by heading, of a table that is not text. {@code unknown} is told of the rest.
   */
  public Row row(int index, Map<String, String> cells, Consumer<String> unknown) {
    Map<String, String> named = new HashMap<>();
    cells.forEach(
        (heading, cell) ->
            named(heading)
                .ifPresentOrElse(name -> named.put(name, cell), () -> unknown.accept(heading)));
    for (String name : required) {
      if (!named.containsKey(name)) {
        throw new IllegalArgumentException("it has no " + name);
      }
    }
    return new Row(index, named);
  }

  List<String> required() {
    return required;
  }

  /** The proper name for a heading, whatever its case, spaces and underscores. */
  Optional<String> named(String heading) {
    return Optional.ofNullable(bySpelling.get(spelling(heading)));
  }

  /** The absent column that an unknown heading looks meant to be, so that it is not ignored. */
  Optional<String> resembling(String heading, Set<String> present) {
    String spelling = spelling(heading);
    if (ignored.contains(spelling)) {
      return Optional.empty();
    }
    List<String> absent =
        bySpelling.keySet().stream()
            .filter(known -> known.length() > 3 && !present.contains(bySpelling.get(known)))
            .toList();
    return Words.nearest(spelling, absent)
        .or(
            () ->
                absent.stream()
                    .filter(
                        known ->
                            spelling.contains(known)
                                || (spelling.length() > 2 && known.startsWith(spelling)))
                    .findFirst())
        .map(bySpelling::get);
  }

  private static String spelling(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_#\"'-]", "");
  }
}
