package org.periastron.search.template;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.periastron.search.SearchSettings;
import org.periastron.waveform.bank.Template;

/**
 * Divides a bank into families, by a greedy cover in order of duration. The same bank gives the
 * same families on any number of cores. The method is ours.
 */
final class Families {
  /** With fewer members, a reference of their own for each is cheaper. */
  static final int SMALLEST = 5;

  /** A larger family would gain little, and make the slices uneven. */
  private static final int LARGEST = 256;

  /** No two members' durations are further apart than this, in seconds. */
  private static final double WINDOW = 1;

  /** So many templates are divided at a time, each lot by one thread. */
  private static final int LOT = 1 << 16;

  /** So many centres are tried for a family. */
  private static final int CENTRES = 24;

  /**
   * Two members of a family would be near each other with this share of the delays between them.
   */
  private static final double ACROSS = 0.45;

  private final List<Timetable> timetables;
  private final int[] order;
  private final double[] durations;
  private final BitSet left = new BitSet();

  private Families(List<Timetable> timetables, int[] order) {
    this.timetables = timetables;
    this.order = order;
    durations = Arrays.stream(order).mapToDouble(i -> timetables.get(i).duration()).toArray();
    left.set(0, order.length);
  }

  /** Each as places in the list: its centre, and then its members. */
  static List<int[]> of(List<Template> templates, SearchSettings settings) {
    if (templates.size() < SMALLEST) {
      return List.of();
    }
    List<Timetable> timetables =
        templates.parallelStream().map(template -> new Timetable(template, settings)).toList();
    int[] order =
        IntStream.range(0, templates.size())
            .boxed()
            .filter(i -> Double.isFinite(timetables.get(i).duration()))
            .sorted(Comparator.comparingDouble(i -> timetables.get(i).duration()))
            .mapToInt(i -> i)
            .toArray();
    return IntStream.range(0, (order.length + LOT - 1) / LOT)
        .parallel()
        .mapToObj(
            lot ->
                new Families(
                        timetables,
                        Arrays.copyOfRange(
                            order, lot * LOT, Math.min(order.length, (lot + 1) * LOT)))
                    .cover())
        .flatMap(List::stream)
        .toList();
  }

  private List<int[]> cover() {
    List<int[]> families = new ArrayList<>();
    for (int first = 0; first >= 0; first = left.nextSetBit(first + 1)) {
      Timetable start = at(first);
      int[] around =
          IntStream.range(first, stop(first)).filter(i -> at(i).isNear(start, ACROSS)).toArray();
      int[] free = Arrays.stream(around).filter(left::get).toArray();
      int centre = bestCentre(first, around, free);
      int[] members =
          Arrays.stream(free).filter(i -> at(i).isNear(at(centre))).limit(LARGEST).toArray();
      if (members.length >= SMALLEST) {
        Arrays.stream(members).forEach(left::clear);
        families.add(
            IntStream.concat(IntStream.of(centre), Arrays.stream(members))
                .map(i -> order[i])
                .toArray());
      }
    }
    return families;
  }

  /** Of some that would do for the first template that is left, the one that does for the most. */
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
    return timetables.get(order[place]);
  }

  private static int[] spread(int[] all) {
    return all.length <= CENTRES
        ? all
        : IntStream.range(0, CENTRES)
            .map(i -> all[(int) ((long) i * all.length / CENTRES)])
            .toArray();
  }
}
