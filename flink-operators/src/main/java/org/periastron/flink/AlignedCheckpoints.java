package org.periastron.flink;

import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.periastron.formats.BadInputException;

/**
 * The search needs aligned, exactly-once checkpoints. Only at such a barrier has every slice
 * reported on the same segments, so that the state can be restored to any number of slices.
 */
final class AlignedCheckpoints {
  private AlignedCheckpoints() {}

  /**
   * Checks a job's configuration.
   *
   * @throws BadInputException naming the setting, if its checkpoints are of another kind
   */
  static void require(ReadableConfig job) {
    require(job, CheckpointingOptions.ENABLE_UNALIGNED, false);
    require(
        job, CheckpointingOptions.CHECKPOINTING_CONSISTENCY_MODE, CheckpointingMode.EXACTLY_ONCE);
  }

  private static <T> void require(ReadableConfig job, ConfigOption<T> option, T needed) {
    if (!job.get(option).equals(needed)) {
      throw new BadInputException(
          "the search needs aligned checkpoints; set " + option.key() + " to " + needed);
    }
  }

  /** Checks again in a running job, whose settings may have changed since the search was added. */
  static void requireAtStart(ReadableConfig job) {
    try {
      require(job);
    } catch (BadInputException unaligned) {
      throw new SuppressRestartsException(unaligned);
    }
  }
}
