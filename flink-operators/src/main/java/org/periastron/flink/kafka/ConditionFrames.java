package org.periastron.flink.kafka;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;
import org.periastron.flink.metrics.DetectorMetrics;
import org.periastron.flink.metrics.Metric;
import org.periastron.flink.serialization.Codecs;
import org.periastron.formats.lldd.FrameFeed;
import org.periastron.formats.message.ResultMessages;
import org.periastron.formats.strain.StrainSelection;
import org.periastron.search.conditioning.ConditioningSettings;
import org.periastron.search.intake.Holes;
import org.periastron.search.strain.StrainSegment;
import org.slf4j.LoggerFactory;

/** Turns records of live frames into whitened strain. It runs as one subtask. */
final class ConditionFrames extends ProcessFunction<KafkaRecord, StrainSegment>
    implements CheckpointedFunction {
  private static final long serialVersionUID = 1;

  private final Map<String, String> topics;
  private final StrainSelection selection;
  private final ConditioningSettings settings;
  private transient ListState<FrameFeed.State> saved;
  private transient ListState<Map<String, List<Long>>> savedHoles;
  private transient Map<String, Feed> feeds;
  private transient DetectorMetrics metrics;

  ConditionFrames(
      Map<String, String> topics, StrainSelection selection, ConditioningSettings settings) {
    this.topics = Map.copyOf(topics);
    this.selection = selection;
    this.settings = settings;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) throws Exception {
    OperatorStateStore store = context.getOperatorStateStore();
    saved = store.getListState(new ListStateDescriptor<>("feeds", Codecs.FRAMES));
    savedHoles =
        store.getListState(
            new ListStateDescriptor<>("holes", Types.MAP(Types.STRING, Types.LIST(Types.LONG))));
    Map<String, List<Long>> holes = new HashMap<>();
    savedHoles.get().forEach(holes::putAll);
    Map<String, FrameFeed.State> restored = new HashMap<>();
    saved.get().forEach(state -> restored.put(state.detector(), state));
    metrics = new DetectorMetrics(getRuntimeContext().getMetricGroup());
    feeds = new TreeMap<>();
    for (String detector : topics.keySet()) {
      Holes skipped = new Holes(holes.getOrDefault(detector, List.of()));
      feeds.put(detector, new Feed(detector, skipped, restored.get(detector)));
    }
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) throws Exception {
    saved.update(feeds.values().stream().map(feed -> feed.frames.state()).toList());
    Map<String, List<Long>> holes = new HashMap<>();
    feeds.forEach((detector, feed) -> holes.put(detector, feed.holes.state()));
    savedHoles.update(List.of(holes));
  }

  @Override
  public void processElement(KafkaRecord record, Context context, Collector<StrainSegment> out) {
    // A savepoint can bring back a topic that the configuration no longer names.
    Feed feed = feeds.get(record.detector());
    if (feed != null) {
      feed.frames.accept(record.value());
      feed.whitened.forEach(out::collect);
      feed.reasons.forEach(
          why ->
              context.output(
                  DecodeStrain.REJECTED,
                  ResultMessages.rejection(feed.topic, record.partition(), record.offset(), why)));
      feed.whitened.clear();
      feed.reasons.clear();
    }
  }

  /** One detector's feed, with the segments and rejections from its latest record. */
  private final class Feed implements FrameFeed.Listener {
    final String topic;
    final FrameFeed frames;
    final Holes holes;
    final List<StrainSegment> whitened = new ArrayList<>();
    final List<String> reasons = new ArrayList<>();
    private final Counter rejected;
    private final Counter dropped;

    Feed(String detector, Holes holes, FrameFeed.@Nullable State state) {
      this.holes = holes;
      topic = Objects.requireNonNull(topics.get(detector));
      rejected = metrics.counter(detector, Metric.FRAMES_REJECTED);
      dropped = metrics.counter(detector, Metric.FRAMES_DROPPED);
      frames = new FrameFeed(detector, selection, settings, this, holes, state);
    }

    @Override
    public void whitened(StrainSegment segment) {
      whitened.add(segment);
    }

    @Override
    public void rejected(String why) {
      rejected.inc();
      reasons.add(why);
    }

    @Override
    public void late() {
      dropped.inc();
    }

    @Override
    public void note(String what) {
      LoggerFactory.getLogger(ConditionFrames.class).warn("{}: {}", topic, what);
    }
  }
}
