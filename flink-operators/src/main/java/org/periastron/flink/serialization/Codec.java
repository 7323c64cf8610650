package org.periastron.flink.serialization;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Turns one kind of immutable value into bytes and back. It writes its newest version, and reads
 * that and every earlier one.
 */
public abstract class Codec<T> implements SimpleVersionedSerializer<T>, Serializable {
  private static final long serialVersionUID = 1;

  /** Smile is a binary form of JSON. A field that is absent is an error, never a silent zero. */
  private static final ObjectMapper SMILE =
      SmileMapper.builder().enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES).build();

  private final String id;
  private final Class<T> type;
  private final int version;

  /** Savepoints hold the id, so it never changes. */
  Codec(String id, Class<T> type, int version) {
    this.id = id;
    this.type = type;
    this.version = version;
  }

  /** The values as a type of Flink stream or state. */
  public final TypeInformation<T> typeInformation() {
    return new CodecTypeInformation<>(this);
  }

  @Override
  public final int getVersion() {
    return version;
  }

  final String id() {
    return id;
  }

  final Class<T> type() {
    return type;
  }

  final IOException unknown(int saved) {
    return new IOException(
        "the saved state '"
            + id
            + "' has version "
            + saved
            + ", which needs a later release of Periastron");
  }

  static byte[] write(Record form) throws IOException {
    return SMILE.writeValueAsBytes(form);
  }

  static <F extends Record> F read(byte[] bytes, Class<F> form) throws IOException {
    return SMILE.readValue(bytes, form);
  }

  /** The one of some choices that has a saved name. */
  static <E> E named(String name, E[] choices, Function<E, String> saved) throws IOException {
    return Arrays.stream(choices)
        .filter(choice -> saved.apply(choice).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "the saved state uses "
                        + name
                        + ", which needs a later release of Periastron"));
  }

  static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }

  static <A, B> List<B> each(List<A> values, Function<A, B> map) {
    return values.stream().map(map).toList();
  }
}
