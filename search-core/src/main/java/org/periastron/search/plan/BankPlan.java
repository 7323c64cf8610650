package org.periastron.search.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.periastron.contract.Require;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.search.template.Grain;
import org.periastron.search.template.TemplateTrack;
import org.periastron.search.template.TemplateTracks;
import org.periastron.waveform.bank.ModelRange;
import org.periastron.waveform.bank.Template;

/**
 * A bank that has been checked, and divided into families and shards. Planning integrates every
 * template's orbit, so it is done once, where the job is submitted.
 */
public final class BankPlan implements ShardSource {
  /** Lone templates of similar duration stay together in groups of this size: the widest vector. */
  private static final int GROUP = 16;

  /**
   * A shard of a coarse bank has up to about this many neighbouring templates. A loud signal is
   * refined once in each shard that it rings, so it should ring few.
   */
  private static final int COARSE_SHARD = 512;

  /** The ringdown of 500 solar masses goes on past this frequency, in hertz. */
  private static final double SURELY_RINGING = 75;

  private final SearchSettings settings;
  private final List<Template> templates;
  private final BankSummary summary;

  /** Each family as indices into the templates: its centre, followed by its members. */
  private final List<int[]> families;

  /** The indices of the templates that are in no family. */
  private final int[] alone;

  private final List<BankPlan> cuts;

  /**
   * Plans the whole templates, and the early warnings that the settings ask for. Templates too
   * heavy to have an inspiral in the band, or too unequal for the model, are left out. The list is
   * not copied.
   *
   * @throws IllegalArgumentException if no template is left, an id repeats, or a template lasts too
   *     long
   */
  public BankPlan(List<Template> bank, SearchSettings settings) {
    this(bank, settings, Cut.NONE);
  }

  /** Plans a bank whose templates all end at a cut. */
  public BankPlan(List<Template> bank, SearchSettings settings, Cut cut) {
    this.settings = settings;
    double low = settings.lowFrequency();
    List<Template> byId = inBandById(bank, settings, cut);
    templates =
        Order.picked(
            byId,
            Order.ascending(byId.stream().mapToDouble(each -> -each.roughDuration(low)).toArray()));
    summary =
        new BankSummary(
            cut,
            byId.size(),
            bank.size() - byId.size(),
            (int) bank.stream().filter(BankPlan::mergesInBand).count(),
            byId.stream().mapToInt(each -> TemplateTracks.reach(each, settings)).max().orElse(0),
            BankSummary.checksum(byId) ^ BankSummary.checksumOf(settings.coarseRegions()),
            new BankPrior(templates, settings.circularShare()),
            new NoiseBins(templates, low),
            byId.stream()
                .allMatch(
                    each -> each.roughDuration(low + BankSummary.LOW_END_HERTZ) < cut.seconds()),
            cut.isEarly() ? CutBanks.snrShare(bank.get(bank.size() / 2), settings, cut) : 1);
    families = Families.of(templates, settings, cut);
    BitSet shared = new BitSet();
    families.forEach(family -> Arrays.stream(family).skip(1).forEach(shared::set));
    alone = IntStream.range(0, templates.size()).filter(i -> !shared.get(i)).toArray();
    cuts = new ArrayList<>();
    if (!cut.isEarly()) {
      CutBanks.of(templates, settings)
          .forEach((early, chosen) -> cuts.add(new BankPlan(chosen, settings, early)));
    }
  }

  /** This plan, followed by the plan of each cut that has any templates, from the earliest on. */
  public List<BankPlan> withItsCuts() {
    return Stream.concat(Stream.of(this), cuts.stream()).toList();
  }

  public BankSummary summary() {
    return summary;
  }

  public SearchPlan search() {
    return SearchPlan.of(settings, withItsCuts().stream().map(BankPlan::summary).toList());
  }

  /** The templates that will be filtered, from the longest down. */
  public List<Template> templates() {
    return templates;
  }

  /**
   * The plan's shards, each made when it is asked for. A shard is one family or one group of lone
   * templates; in a large bank it holds several families and groups. Families are never split, so
   * no result depends on the number of slices.
   */
  public List<Shard> shards() {
    int parts = families.size() + (alone.length + GROUP - 1) / GROUP;
    boolean coarse = Grain.of(settings) == Grain.COARSE;
    // An even count keeps two cores equally busy.
    int wanted = coarse ? 2 * (1 + templates.size() / (2 * COARSE_SHARD)) : parts;
    int count = Math.min(Math.min(parts, Shard.MOST), wanted);
    return Order.generated(
        count,
        index -> {
          List<List<Integer>> ownFamilies = new ArrayList<>();
          List<Integer> ownAlone = new ArrayList<>();
          for (int part :
              coarse
                  ? IntStream.range(first(index, parts, count), first(index + 1, parts, count))
                      .toArray()
                  : IntStream.iterate(index, next -> next < parts, next -> next + count)
                      .toArray()) {
            int from = (part - families.size()) * GROUP;
            if (from < 0) {
              ownFamilies.add(ids(Arrays.stream(families.get(part))));
            } else {
              ownAlone.addAll(
                  ids(Arrays.stream(alone, from, Math.min(alone.length, from + GROUP))));
            }
          }
          return new Shard(ownFamilies, ownAlone);
        });
  }

  @Override
  public List<Shard> shards(Cut cut, int slice, int slices) {
    List<Shard> all =
        withItsCuts().stream()
            .filter(plan -> plan.summary.cut().equals(cut))
            .findFirst()
            .orElseThrow()
            .shards();
    double[] positions = Shard.positions(all);
    return IntStream.range(0, all.size())
        .filter(i -> Shard.partOf(positions[i], slices) == slice)
        .mapToObj(all::get)
        .toList();
  }

  @Override
  public Map<Integer, Template> templates(Set<Integer> ids) {
    return templates.stream()
        .filter(template -> ids.contains(template.id()))
        .collect(Collectors.toMap(Template::id, template -> template));
  }

  /** The templates of slice {@code index} of {@code count}, in a new search. */
  public Slice slice(int index, int count) {
    return Slice.of(shards(summary.cut(), index, count), this);
  }

  /** The first part of a shard, when each of {@code count} shards has a run of them. */
  private static int first(int shard, int parts, int count) {
    return (int) ((long) shard * parts / count);
  }

  private List<Integer> ids(IntStream indices) {
    return indices.mapToObj(index -> templates.get(index).id()).toList();
  }

  private static List<Template> inBandById(List<Template> bank, SearchSettings settings, Cut cut) {
    Predicate<Template> covered = template -> !ModelRange.isTooUnequal(settings.model(), template);
    // If the model covers none, the first template's refusal says why.
    bank.stream()
        .filter(bank.stream().anyMatch(covered) ? covered : any -> true)
        .forEach(template -> requireSearchable(template, settings));
    int[] order = Order.ascending(bank.stream().mapToDouble(Template::id).toArray());
    for (int i = 1; i < order.length; i++) {
      if (bank.get(order[i]).id() == bank.get(order[i - 1]).id()) {
        throw new IllegalArgumentException("two templates have the id " + bank.get(order[i]).id());
      }
    }
    int[] inBand =
        Arrays.stream(order)
            .filter(i -> covered.test(bank.get(i)) && isInBand(bank.get(i), settings, cut))
            .toArray();
    if (inBand.length == 0) {
      throw new IllegalArgumentException(
          bank.isEmpty()
              ? "the bank has no templates"
              : "every template is too heavy to have an inspiral above both "
                  + Require.plain(settings.lowFrequency())
                  + " Hz and its f_ref");
    }
    return Order.picked(bank, inBand);
  }

  private static void requireSearchable(Template template, SearchSettings settings) {
    try {
      ModelRange.require(settings.model(), template);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("template " + template.id() + ": " + e.getMessage(), e);
    }
    double low = settings.lowFrequency();
    double duration = template.roughDuration(low);
    if (!(duration <= TemplateTracks.LONGEST)) {
      throw new IllegalArgumentException(
          "template %d lasts about %.0f s from %s Hz, and the limit is %d s; raise its masses or low_frequency_hz"
              .formatted(template.id(), duration, Require.plain(low), TemplateTracks.LONGEST));
    }
  }

  /** Integrates the orbit only if the template's masses leave it in doubt. */
  private static boolean isInBand(Template template, SearchSettings settings, Cut cut) {
    double low = settings.lowFrequency();
    boolean merges = settings.model().hasMerger();
    return ((TemplateTrack.isLong(template, settings) || (merges && low < SURELY_RINGING))
            && (merges || template.referenceFrequency() <= low))
        || TemplateTrack.of(template, 2, settings, cut).isPresent();
  }

  private static boolean mergesInBand(Template template) {
    return template.binary().totalMass() > BankSummary.MERGES_IN_BAND;
  }
}
