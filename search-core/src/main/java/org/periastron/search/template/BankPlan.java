package org.periastron.search.template;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.search.SearchSettings;
import org.periastron.search.Statistic;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Template;

/**
 * A bank, checked and divided into families for filtering. It holds only parameters, so it is cheap
 * to send to every worker, and each computes the templates of its own slice.
 */
public final class BankPlan implements Serializable {
  private static final long serialVersionUID = 1;

  /** Lone templates of like duration that stay together: the widest vector holds this many. */
  private static final int GROUP = 16;

  /** No more subtasks than this can have work. */
  public static final int MOST_SHARDS = 4096;

  /** In seconds. The data that a template spans costs 32 kB a second for each detector. */
  static final int LONGEST_TEMPLATE = 2048;

  /** The ringdown of 500 solar masses goes on past this frequency, in hertz. */
  private static final double SURELY_RINGING = 75;

  /** A template that lasts this many cycles at the low frequency is surely in the band. */
  private static final double SURELY_IN_BAND = 100;

  private final SearchSettings settings;
  private final List<Template> templates;
  private final int skipped;
  private final int seconds;

  /** Each as places in the list of templates: its centre, and then its members. */
  private final List<int[]> families;

  private final List<BankPlan> cuts;

  /**
   * What one subtask filters.
   *
   * @param alone those in no family
   */
  public record Slice(List<Family> families, List<Template> alone) {
    public List<Template> templates() {
      return Stream.concat(
              families.stream().flatMap(family -> family.members().stream()), alone.stream())
          .toList();
    }
  }

  /**
   * Templates too heavy to have an inspiral in the band are left out.
   *
   * @throws IllegalArgumentException if none is left, an id repeats, or one lasts too long
   */
  public BankPlan(List<Template> bank, SearchSettings settings) {
    this.settings = settings;
    double low = settings.lowFrequency();
    Map<Integer, Double> durations = new HashMap<>();
    for (Template template : bank) {
      try {
        ModelRange.require(settings.model(), template);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("template " + template.id() + ": " + e.getMessage(), e);
      }
      double duration = template.roughDuration(low);
      if (durations.put(template.id(), duration) != null) {
        throw new IllegalArgumentException("two templates have the id " + template.id());
      }
      if (!(duration <= LONGEST_TEMPLATE)) {
        throw new IllegalArgumentException(
            "template %d lasts about %.0f s from %s Hz, and the limit is %d s; raise its masses or low_frequency_hz"
                .formatted(template.id(), duration, Require.plain(low), LONGEST_TEMPLATE));
      }
    }
    ToDoubleFunction<Template> duration = template -> durations.getOrDefault(template.id(), 0.0);
    templates =
        new TemplateColumns(
            bank.stream()
                .filter(this::isInBand)
                .sorted(
                    Comparator.comparingDouble(duration).reversed().thenComparingInt(Template::id))
                .toList());
    skipped = bank.size() - templates.size();
    if (templates.isEmpty()) {
      throw new IllegalArgumentException(
          bank.isEmpty()
              ? "the bank has no templates"
              : "every template is too heavy to have an inspiral above both "
                  + Require.plain(low)
                  + " Hz and its f_ref");
    }
    seconds =
        templates.stream()
            .mapToInt(template -> TemplateTracks.reach(template, settings))
            .max()
            .orElseThrow();
    families = Families.of(templates, settings);
    cuts = List.of();
  }

  private BankPlan(
      BankPlan other, SearchSettings settings, List<int[]> families, List<BankPlan> cuts) {
    this.cuts = cuts;
    this.settings = settings;
    templates = other.templates;
    skipped = other.skipped;
    seconds = other.seconds;
    this.families = families;
  }

  /** The same search with another ranking statistic, such as that of its saved state. */
  public BankPlan rankedBy(Statistic statistic) {
    return new BankPlan(this, settings.withStatistic(statistic), families, cuts);
  }

  /** The same search with every template alone. */
  public BankPlan unshared() {
    return new BankPlan(this, settings, List.of(), cuts);
  }

  /** The same search, with the early warnings that its settings ask for. */
  public BankPlan withCuts() {
    return new BankPlan(this, settings, families, CutBanks.of(this));
  }

  /** The plan of each early warning that has any templates, from the earliest on. */
  public List<BankPlan> cuts() {
    return cuts;
  }

  public SearchSettings settings() {
    return settings;
  }

  /** How many templates will be filtered. */
  public int size() {
    return templates.size();
  }

  /** How many were too heavy. */
  public int skipped() {
    return skipped;
  }

  /** How far back in the data any template reaches, at most. */
  public int seconds() {
    return seconds;
  }

  /** All that will be filtered, from the longest down. */
  public List<Template> templates() {
    return templates;
  }

  /**
   * The shards of slice {@code index} of {@code count}, in a search that begins with so many.
   * Families are never split, so no result depends on the count.
   */
  public List<Shard> shards(int index, int count) {
    List<Shard> smallest = new ArrayList<>();
    BitSet shared = new BitSet();
    for (int[] family : families) {
      Arrays.stream(family).skip(1).forEach(shared::set);
      smallest.add(new Shard(List.of(ids(Arrays.stream(family))), List.of()));
    }
    List<Integer> alone = ids(IntStream.range(0, size()).filter(i -> !shared.get(i)));
    for (int from = 0; from < alone.size(); from += GROUP) {
      smallest.add(new Shard(List.of(), alone.subList(from, Math.min(alone.size(), from + GROUP))));
    }
    return Shard.deal(
            Shard.deal(smallest, Math.min(smallest.size(), MOST_SHARDS)).stream()
                .map(Shard::union)
                .toList(),
            count)
        .get(index);
  }

  public Slice slice(int index, int count) {
    return slice(shards(index, count));
  }

  /** The templates of some shards. Ids that are of another bank are left out. */
  public Slice slice(List<Shard> shards) {
    Shard all = Shard.union(shards);
    Set<Integer> wanted =
        Stream.concat(all.ids(), all.families().stream().map(family -> family.get(0)))
            .collect(Collectors.toSet());
    Map<Integer, Template> byId =
        templates.stream()
            .filter(template -> wanted.contains(template.id()))
            .collect(Collectors.toMap(Template::id, template -> template));
    Function<List<Integer>, List<Template>> known =
        ids -> ids.stream().filter(byId::containsKey).map(byId::get).toList();
    return new Slice(
        all.families().stream()
            .map(known)
            .filter(family -> !family.isEmpty())
            .map(family -> new Family(family.get(0), family.subList(1, family.size())))
            .toList(),
        known.apply(all.alone()));
  }

  private List<Integer> ids(IntStream places) {
    return places.mapToObj(place -> templates.get(place).id()).toList();
  }

  static boolean isLong(Template template, SearchSettings settings) {
    return template.roughDuration(settings.lowFrequency()) * settings.lowFrequency()
        > SURELY_IN_BAND;
  }

  private boolean isInBand(Template template) {
    double low = settings.lowFrequency();
    return ((isLong(template, settings) || (settings.model().hasMerger() && low < SURELY_RINGING))
            && (settings.model().hasMerger() || template.referenceFrequency() <= low))
        || TemplateTrack.of(template, 2, settings).isPresent();
  }
}
