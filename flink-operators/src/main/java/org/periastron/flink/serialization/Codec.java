package org.periastron.flink.serialization;

import java.io.Serializable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Turns one kind of immutable value into bytes and back. Saved state names the codec's class and
 * its version, so a codec is public, keeps its name, and goes on reading every version it has
 * written.
 */
public interface Codec<T> extends SimpleVersionedSerializer<T>, Serializable {
  Class<T> type();

  /** The values as a type of Flink stream or state. */
  default TypeInformation<T> typeInformation() {
    return new CodecTypeInformation<>(this);
  }
}
