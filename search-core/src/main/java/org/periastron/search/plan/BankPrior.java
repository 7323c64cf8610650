package org.periastron.search.plan;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.periastron.waveform.bank.Template;

/**
 * W, the share of the detectable signals that each template of a bank should catch. It sums to 1.
 *
 * <p>Signals are uniform in ln(chirp mass). At each mass the circular templates have a set share,
 * and classes of eccentricity 0.05 wide have equal parts of the rest. A class's part is divided
 * among its templates, so a million eccentric templates weigh no more than a thousand would. This
 * is a histogram of the ratio of signal density to template density, after Kumar and Dent (2024).
 */
public final class BankPrior implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The step of the mass grid, in ln(chirp mass). A template is shared between its two nearest
   * nodes.
   */
  private static final double MASS_STEP = 0.1;

  private static final double CLASS_WIDTH = 0.05;
  private static final int CLASSES = 21;

  /** W of a single template, by mass node and then by class of eccentricity. */
  private final Map<Integer, double[]> each = new TreeMap<>();

  /** By node, the class that has the circular share, or -1. */
  private final Map<Integer, Integer> circularClass = new TreeMap<>();

  BankPrior(List<Template> templates, double circularShare) {
    Map<Integer, double[]> counts = new TreeMap<>();
    for (Template template : templates) {
      double position = position(template);
      for (int node = below(position); node <= below(position) + 1; node++) {
        counts.computeIfAbsent(node, key -> new double[CLASSES])[classOf(template)] +=
            1 - Math.abs(position - node);
      }
    }
    double total =
        counts.values().stream().mapToDouble(count -> Math.min(1, StatUtils.sum(count))).sum();
    counts.forEach(
        (node, count) -> {
          // A bank that was placed with no circular layer catches those signals with its least
          // eccentric templates.
          int circular = count[0] > 0 ? 0 : count[1] > 0 ? 1 : -1;
          circularClass.put(node, circular);
          each.put(node, divide(count, circular, circularShare, total));
        });
  }

  /** The template's W, interpolated linearly between its two mass nodes. */
  public double share(Template template) {
    double position = position(template);
    double share = 0;
    for (int node = below(position); node <= below(position) + 1; node++) {
      share +=
          (1 - Math.abs(position - node))
              * Objects.requireNonNull(each.get(node))[classOf(template)];
    }
    return share;
  }

  /** Whether a template stands for circular signals. */
  public boolean isCircular(Template template) {
    return classOf(template) == circularClass.getOrDefault((int) Math.round(position(template)), 0);
  }

  /**
   * Whether, at a template's chirp mass, some templates stand for circular signals and some do not.
   */
  public boolean hasBothKindsAt(Template template) {
    int node = (int) Math.round(position(template));
    return circularClass.getOrDefault(node, -1) >= 0
        && Arrays.stream(Objects.requireNonNull(each.get(node))).filter(share -> share > 0).count()
            > 1;
  }

  /**
   * W of one template in each class of a node, from the classes' counts of templates. A class or a
   * node whose count is under 1 gets only that fraction of its share.
   */
  private static double[] divide(double[] count, int circular, double circularShare, double total) {
    double[] shares = new double[CLASSES];
    Arrays.setAll(shares, c -> c == circular ? 0 : Math.min(1, count[c]));
    double eccentric = Math.max(1, StatUtils.sum(shares));
    Arrays.setAll(
        shares,
        c ->
            c == circular
                ? circularShare * Math.min(1, count[c])
                : (1 - circularShare) * shares[c] / eccentric);
    double scale = Math.min(1, StatUtils.sum(count)) / total / StatUtils.sum(shares);
    Arrays.setAll(shares, c -> count[c] > 0 ? scale * shares[c] / count[c] : 0);
    return shares;
  }

  private static double position(Template template) {
    return Math.log(template.binary().chirpMass()) / MASS_STEP;
  }

  private static int below(double position) {
    return (int) Math.floor(position);
  }

  /** The class of eccentricity; 0 is circular. An e quoted below 20 Hz is not converted. */
  private static int classOf(Template template) {
    return (int) Math.ceil(template.eccentricity() / CLASS_WIDTH - 1e-6);
  }
}
