package org.periastron.formats.bank;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.periastron.formats.BadInputException;
import org.periastron.search.Cut;
import org.periastron.search.plan.BankPlan;
import org.periastron.search.plan.BankSummary;
import org.periastron.search.plan.Shard;
import org.periastron.search.plan.ShardSource;
import org.periastron.search.plan.TemplateColumns;
import org.periastron.waveform.bank.Template;

/**
 * A {@link BankPlan} on disk, from which each subtask reads only its own templates. It is made
 * again whenever it is missing, so its form is no part of any promise.
 *
 * <p>It holds the summaries and the notes as Java objects, then each summary's shards with their
 * positions, and then every template.
 */
public record PlanFile(Path path) implements ShardSource {
  private static final ObjectInputFilter ONLY_OURS =
      ObjectInputFilter.Config.createFilter("org.periastron.**;java.util.*;java.lang.*;!*");

  /** What reading the bank gave besides its templates. */
  public record Head(List<BankSummary> banks, List<String> notes) implements Serializable {}

  private interface Reading<T> {
    T from(Head head, ObjectInputStream in) throws IOException;
  }

  static void write(Path file, BankPlan plan, List<String> notes) throws IOException {
    try (ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      out.writeObject(new Head(plan.withItsCuts().stream().map(BankPlan::summary).toList(), notes));
      for (BankPlan each : plan.withItsCuts()) {
        List<Shard> shards = each.shards();
        double[] positions = Shard.positions(shards);
        out.writeInt(positions.length);
        for (int i = 0; i < positions.length; i++) {
          Shard shard = shards.get(i);
          out.writeDouble(positions[i]);
          out.writeInt(shard.families().size());
          for (List<Integer> family : shard.families()) {
            writeIds(family, out);
          }
          writeIds(shard.alone(), out);
        }
      }
      for (Template template : plan.templates()) {
        out.writeInt(template.id());
        for (double number : TemplateColumns.numbers(template)) {
          out.writeDouble(number);
        }
      }
    }
  }

  public Head head() {
    return read((head, in) -> head);
  }

  @Override
  public List<Shard> shards(Cut cut, int slice, int slices) {
    return read(
        (head, in) ->
            readShards(
                head,
                in,
                (own, position) -> own.equals(cut) && Shard.partOf(position, slices) == slice));
  }

  @Override
  public Map<Integer, Template> templates(Set<Integer> ids) {
    return read(
        (head, in) -> {
          readShards(head, in, (cut, position) -> false);
          Map<Integer, Template> wanted = new HashMap<>();
          double[] numbers = new double[TemplateColumns.NUMBERS];
          for (int left = head.banks.get(0).size(); left > 0; left--) {
            int id = in.readInt();
            for (int i = 0; i < numbers.length; i++) {
              numbers[i] = in.readDouble();
            }
            if (ids.contains(id)) {
              wanted.put(id, TemplateColumns.template(id, numbers, 0));
            }
          }
          return wanted;
        });
  }

  private <T> T read(Reading<T> reading) {
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(Files.newInputStream(path), 1 << 16))) {
      in.setObjectInputFilter(ONLY_OURS);
      return reading.from((Head) in.readObject(), in);
    } catch (IOException | ClassNotFoundException e) {
      throw new BadInputException(path + ": the bank's plan cannot be read: " + e, e);
    }
  }

  private static List<Shard> readShards(
      Head head, ObjectInputStream in, BiPredicate<Cut, Double> isWanted) throws IOException {
    List<Shard> wanted = new ArrayList<>();
    for (BankSummary bank : head.banks) {
      for (int shards = in.readInt(); shards > 0; shards--) {
        double position = in.readDouble();
        List<List<Integer>> families = new ArrayList<>();
        for (int count = in.readInt(); count > 0; count--) {
          families.add(readIds(in));
        }
        Shard shard = new Shard(families, readIds(in));
        if (isWanted.test(bank.cut(), position)) {
          wanted.add(shard);
        }
      }
    }
    return wanted;
  }

  private static void writeIds(List<Integer> ids, ObjectOutputStream out) throws IOException {
    out.writeInt(ids.size());
    for (int id : ids) {
      out.writeInt(id);
    }
  }

  private static List<Integer> readIds(ObjectInputStream in) throws IOException {
    List<Integer> ids = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      ids.add(in.readInt());
    }
    return ids;
  }
}
