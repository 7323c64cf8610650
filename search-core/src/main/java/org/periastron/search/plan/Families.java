package org.periastron.search.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.periastron.search.Cut;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.Template;

/**
 * Divides a bank into families, by a greedy cover in order of duration. The same bank gives the
 * same families on any number of cores. The method is ours.
 */
final class Families {
  /** The smallest family. With fewer members it is cheaper to filter each template alone. */
  static final int SMALLEST = 5;

  /** A larger family would gain little, and make the slices uneven. */
  private static final int LARGEST = 256;

  /** No two members' durations are further apart than this, in seconds. */
  private static final double WINDOW = 1;

  /** How many templates one thread divides at a time. */
  private static final int LOT = 1 << 16;

  /** How many centres are tried for a family. */
  private static final int CENTRES = 24;

  /** Two members of a family pass {@link Timetable#isNear} once their delays are scaled by this. */
  private static final double ACROSS = 0.45;

  /** A timetable takes about this many bytes. */
  private static final int TIMETABLE_BYTES = 500;

  /** Each template's index in the bank and its timetable, for one lot in order of duration. */
  private final int[] order;

  private final List<Timetable> timetables;
  private final double[] durations;
  private final BitSet unassigned = new BitSet();

  private Families(int[] order, IntFunction<Timetable> timetable) {
    this.order = order;
    timetables = Arrays.stream(order).mapToObj(timetable).toList();
    durations = timetables.stream().mapToDouble(Timetable::duration).toArray();
    unassigned.set(0, order.length);
  }

  /** Each family as indices into the list: its centre, followed by its members. */
  static List<int[]> of(List<Template> templates, SearchSettings settings, Cut cut) {
    if (templates.size() < SMALLEST) {
      return List.of();
    }
    // The timetables that do not fit in an eighth of the heap are made twice.
    long room = Runtime.getRuntime().maxMemory() / 8 / TIMETABLE_BYTES;
    IntFunction<Timetable> made = i -> new Timetable(templates.get(i), settings, cut);
    List<Timetable> kept =
        IntStream.range(0, (int) Math.min(templates.size(), room))
            .parallel()
            .mapToObj(made)
            .toList();
    IntFunction<Timetable> timetable = i -> i < kept.size() ? kept.get(i) : made.apply(i);
    double[] durations = new double[templates.size()];
    Arrays.parallelSetAll(durations, i -> timetable.apply(i).duration());
    int[] order =
        Arrays.stream(Order.ascending(durations))
            .filter(i -> Double.isFinite(durations[i]))
            .toArray();
    return IntStream.range(0, (order.length + LOT - 1) / LOT)
        .parallel()
        .mapToObj(
            lot -> Arrays.copyOfRange(order, lot * LOT, Math.min(order.length, (lot + 1) * LOT)))
        .flatMap(lot -> new Families(lot, timetable).cover().stream())
        .toList();
  }

  private List<int[]> cover() {
    List<int[]> families = new ArrayList<>();
    for (int first = 0; first >= 0; first = unassigned.nextSetBit(first + 1)) {
      Timetable start = at(first);
      int[] around =
          IntStream.range(first, stop(first)).filter(i -> at(i).isNear(start, ACROSS)).toArray();
      int[] free = Arrays.stream(around).filter(unassigned::get).toArray();
      int centre = bestCentre(first, around, free);
      int[] members =
          Arrays.stream(free).filter(i -> at(i).isNear(at(centre))).limit(LARGEST).toArray();
      if (members.length >= SMALLEST) {
        Arrays.stream(members).forEach(unassigned::clear);
        families.add(
            IntStream.concat(IntStream.of(centre), Arrays.stream(members))
                .map(i -> order[i])
                .toArray());
      }
    }
    return families;
  }

  /**
   * Tries up to 24 centres that could stand for the first unassigned template, and returns the
   * centre that covers the most unassigned templates.
   */
  private int bestCentre(int first, int[] around, int[] free) {
    int[] centres = Arrays.stream(around).filter(i -> at(first).isNear(at(i))).toArray();
    int best = first;
    long most = 0;
    for (int centre : spread(centres)) {
      long count = Arrays.stream(free).filter(i -> at(i).isNear(at(centre))).count();
      if (count > most) {
        best = centre;
        most = count;
      }
    }
    return best;
  }

  private int stop(int first) {
    int found = Arrays.binarySearch(durations, durations[first] + WINDOW);
    return found >= 0 ? found : -found - 1;
  }

  private Timetable at(int place) {
    return timetables.get(place);
  }

  private static int[] spread(int[] all) {
    return all.length <= CENTRES
        ? all
        : IntStream.range(0, CENTRES)
            .map(i -> all[(int) ((long) i * all.length / CENTRES)])
            .toArray();
  }
}
