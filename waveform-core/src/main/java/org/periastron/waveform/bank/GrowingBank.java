package org.periastron.waveform.bank;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A bank while it is placed: stochastic placement (Harry, Allen and Sathyaprakash,
 * arXiv:0908.2090), and pruning.
 */
final class GrowingBank {
  /** A template is judged by the first so many proposals that it covered. */
  private static final int MOST_WITNESSES = 12;

  private static final int FEWEST_WITNESSES = 4;

  /**
   * How far a pruned template's own place may fall below the minimal match. No other template
   * reached it, or it would not be there.
   */
  private static final double OWN_ALLOWANCE = 0.01;

  private final SketchGrid grid;
  private final SketchIndex index;
  private final IntConsumer afterEachRound;
  private final List<Sketch> bank = new ArrayList<>();

  /** For each template that may be pruned, the proposals that it covered. */
  private final IdentityHashMap<Sketch, List<Template>> witnesses = new IdentityHashMap<>();

  @SuppressWarnings("ArrayRecordComponent")
  private record Proposal(Stratum stratum, double[] point) {}

  private record Verdict(Sketch signal, Optional<Sketch> cover) {}

  /** {@code afterEachRound} is told the count of templates, and may throw to stop the placement. */
  GrowingBank(SketchGrid grid, IntConsumer afterEachRound) {
    this.grid = grid;
    this.afterEachRound = afterEachRound;
    index = new SketchIndex(grid);
  }

  /** Offers each stratum proposals until it is full. */
  void fill(
      Region region, List<Stratum> strata, ToDoubleFunction<Template> match, boolean forPruning) {
    for (List<Stratum> open = strata;
        !open.isEmpty();
        open = open.stream().filter(stratum -> !stratum.isFull()).toList()) {
      List<Proposal> proposals =
          open.stream()
              .flatMap(
                  stratum -> stratum.batch().stream().map(point -> new Proposal(stratum, point)))
              .toList();
      // Nearly all the work is against the bank as it stood, in parallel. The few proposals that
      // survive are then taken in order, so the result does not depend on the threads.
      List<Optional<Verdict>> verdicts =
          proposals.parallelStream()
              .map(
                  proposal ->
                      region
                          .at(proposal.point)
                          .flatMap(grid::sketch)
                          .map(signal -> new Verdict(signal, cover(signal, match))))
              .toList();
      for (int i = 0; i < proposals.size(); i++) {
        proposals
            .get(i)
            .stratum
            .record(
                verdicts.get(i).filter(verdict -> take(verdict, match, forPruning)).isPresent());
      }
      afterEachRound.accept(bank.size());
    }
  }

  /**
   * Removes each template of the last filling whose witnesses are all covered by others. The method
   * is ours.
   */
  void prune(ToDoubleFunction<Template> match) {
    // Most templates are needed. Those are found in parallel, and only the rest are taken in order.
    List<Sketch> doubtful =
        bank.parallelStream().filter(template -> heirs(template, match).isPresent()).toList();
    Set<Sketch> pruned = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Sketch template : doubtful) {
      heirs(template, match)
          .ifPresent(
              heirs -> {
                index.remove(template);
                pruned.add(template);
                heirs.forEach(
                    heir ->
                        heir.cover
                            .map(witnesses::get)
                            .ifPresent(list -> list.add(heir.signal.template())));
              });
    }
    bank.removeIf(pruned::contains);
    witnesses.clear();
    afterEachRound.accept(bank.size());
  }

  List<Template> templates() {
    return bank.stream().map(Sketch::template).toList();
  }

  private Optional<Sketch> cover(Sketch signal, ToDoubleFunction<Template> match) {
    return index.cover(signal, match.applyAsDouble(signal.template()), any -> true);
  }

  /** Whether a proposal was needed, and so has been added. */
  private boolean take(Verdict verdict, ToDoubleFunction<Template> match, boolean forPruning) {
    Optional<Sketch> cover = verdict.cover.or(() -> cover(verdict.signal, match));
    cover
        .map(witnesses::get)
        .filter(list -> list.size() < MOST_WITNESSES)
        .ifPresent(list -> list.add(verdict.signal.template()));
    if (cover.isEmpty()) {
      index.add(verdict.signal);
      bank.add(verdict.signal);
      if (forPruning) {
        witnesses.put(verdict.signal, new ArrayList<>());
      }
    }
    return cover.isEmpty();
  }

  /** The other templates that would take over a template's witnesses; empty if it is needed. */
  private Optional<List<Verdict>> heirs(Sketch template, ToDoubleFunction<Template> match) {
    List<Template> own = witnesses.getOrDefault(template, List.of());
    Predicate<Sketch> others = other -> !other.template().equals(template.template());
    if (own.size() < FEWEST_WITNESSES
        || index
            .cover(template, match.applyAsDouble(template.template()) - OWN_ALLOWANCE, others)
            .isEmpty()) {
      return Optional.empty();
    }
    List<Verdict> heirs = new ArrayList<>();
    for (Template witness : own) {
      Sketch signal = grid.sketch(witness).orElseThrow();
      Optional<Sketch> heir = index.cover(signal, match.applyAsDouble(witness), others);
      if (heir.isEmpty()) {
        return Optional.empty();
      }
      heirs.add(new Verdict(signal, heir));
    }
    return Optional.of(heirs);
  }
}
