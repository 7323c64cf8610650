package org.periastron.flink.serialization;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * Records in a checkpoint which codec wrote the state. Savepoints hold the name of this class, so
 * it must keep its name and its package. It is public only because Flink constructs it.
 */
public final class CodecSnapshot<T> implements TypeSerializerSnapshot<T> {
  /**
   * Version 1 of the snapshot names a codec by its class in commit 7fed132; version 2, by its id.
   */
  private static final Map<String, Codec<?>> BY_CLASS_V1 =
      Map.ofEntries(
          Map.entry("MessageCodec$OfStrain", Codecs.STRAIN),
          Map.entry("MessageCodec$OfTrigger", Codecs.TRIGGER),
          Map.entry("MessageCodec$OfProgress", Codecs.PROGRESS),
          Map.entry("MessageCodec$OfCandidate", Codecs.CANDIDATE),
          Map.entry("MessageCodec$OfBackground", Codecs.BACKGROUND),
          Map.entry("RecordCodec$OfFrames", Codecs.FRAMES),
          Map.entry("RecordCodec$OfVetting", Codecs.VALIDATION),
          Map.entry("RecordCodec$OfIdentity", Codecs.IDENTITY),
          Map.entry("RecordCodec$OfClock", Codecs.WATERMARK),
          Map.entry("RecordCodec$OfPeaks", Codecs.PEAKS),
          Map.entry("RecordCodec$OfRanking", Codecs.RANKING));

  private @Nullable Codec<T> codec;

  public CodecSnapshot() {}

  CodecSnapshot(Codec<T> codec) {
    this.codec = codec;
  }

  @Override
  public int getCurrentVersion() {
    return 2;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    out.writeUTF(Objects.requireNonNull(codec).id());
  }

  @Override
  @SuppressWarnings("unchecked") // resolveSchemaCompatibility checks the type afterwards.
  public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
    String name = in.readUTF();
    Optional<Codec<?>> found =
        switch (version) {
          case 1 -> Optional.ofNullable(BY_CLASS_V1.get(name.substring(name.lastIndexOf('.') + 1)));
          case 2 -> Codecs.byId(name);
          default -> Optional.empty();
        };
    codec =
        (Codec<T>)
            found.orElseThrow(
                () ->
                    new IOException(
                        "the saved state '" + name + "' needs a later release of Periastron"));
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new CodecSerializer<>(Objects.requireNonNull(codec));
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return restoreSerializer().equals(old.restoreSerializer())
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }
}
