package org.periastron.search.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.periastron.search.kernel.LowBand;
import org.periastron.search.template.CompressedHarmonic;
import org.periastron.search.template.CompressedTemplate;
import org.periastron.search.template.Reference;

/**
 * Templates that are searched together: a family, or one panel of lone templates.
 *
 * @param panels each with at most one template for each lane of the kernel
 * @param passages one for the family, or one for each lone template, so that no result depends on
 *     which lone templates share a panel
 */
record Batch(List<Panel> panels, List<Passage> passages) {
  /**
   * Templates that are transformed at once.
   *
   * @param shares from {@link Passage#shares}; empty for lone templates
   * @param ratios from {@link LowBand#pack}; null for lone templates
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Panel(
      List<CompressedTemplate> templates,
      List<Thresholds> thresholds,
      float[] shares,
      int @Nullable [] ratios) {
    long bytes() {
      return (long) Float.BYTES * (shares.length + (ratios == null ? 0 : ratios.length))
          + templates.stream().mapToLong(CompressedTemplate::bytes).sum();
    }
  }

  /** Lone templates, whose dominant harmonics are one group. */
  static Batch alone(
      List<CompressedTemplate> templates, Function<CompressedTemplate, Thresholds> thresholds) {
    return new Batch(
        List.of(
            new Panel(templates, templates.stream().map(thresholds).toList(), new float[0], null)),
        templates.stream().map(template -> new Passage(List.of(template))).toList());
  }

  static Batch family(
      List<CompressedTemplate> members,
      int lanes,
      Function<CompressedTemplate, Thresholds> thresholds,
      LowBand band) {
    Passage passage = new Passage(members);
    List<Panel> panels = new ArrayList<>();
    for (int from = 0; from < members.size(); from += lanes) {
      List<CompressedTemplate> some =
          List.copyOf(members.subList(from, Math.min(members.size(), from + lanes)));
      panels.add(
          new Panel(
              some,
              some.stream().map(thresholds).toList(),
              passage.shares(some, lanes),
              band.pack(some.stream().map(member -> member.dominant().ratio()).toList(), lanes)));
    }
    return new Batch(panels, List.of(passage));
  }

  Stream<CompressedTemplate> templates() {
    return panels.stream().flatMap(panel -> panel.templates.stream());
  }

  long bytes() {
    return passages.stream().mapToLong(Passage::bytes).sum()
        + panels.stream().mapToLong(Panel::bytes).sum()
        + templates()
            .flatMap(template -> template.harmonics().stream())
            .map(CompressedHarmonic::reference)
            .distinct()
            .mapToLong(Reference::bytes)
            .sum();
  }
}
