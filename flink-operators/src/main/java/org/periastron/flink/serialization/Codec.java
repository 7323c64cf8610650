package org.periastron.flink.serialization;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.smile.databind.SmileMapper;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Turns one kind of immutable value into bytes and back. It writes its newest version, and reads
 * every version that has been released. A codec is also the Flink type of its values, so Flink
 * never falls back to Kryo for them.
 */
public final class Codec<T> extends TypeInformation<T> implements SimpleVersionedSerializer<T> {
  private static final long serialVersionUID = 1;

  /** Smile is a binary form of JSON. A field that is absent is an error, never a silent zero. */
  private static final ObjectMapper SMILE =
      SmileMapper.builder().enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES).build();

  private final String id;
  private final Class<T> type;
  private final int version;
  private final transient Function<T, Record> savedForm;
  private final transient Map<Integer, Reader<byte[], T>> readers = new HashMap<>();

  /** Makes a value from its saved form. */
  interface Reader<F, V> {
    V read(F saved) throws IOException;
  }

  /** Savepoints hold the id, so it never changes. {@code savedForm} gives the newest version. */
  Codec(String id, Class<T> type, int version, Function<T, Record> savedForm) {
    this.id = id;
    this.type = type;
    this.version = version;
    this.savedForm = savedForm;
  }

  /** Adds the reader of a version whose bytes are a record in Smile. */
  <F extends Record> Codec<T> reading(int saved, Class<F> form, Reader<F, T> reader) {
    return reading(saved, bytes -> reader.read(SMILE.readValue(bytes, form)));
  }

  /** Adds the reader of a version whose bytes have any other format. */
  Codec<T> reading(int saved, Reader<byte[], T> reader) {
    readers.put(saved, reader);
    return this;
  }

  String id() {
    return id;
  }

  @Override
  public int getVersion() {
    return version;
  }

  @Override
  public byte[] serialize(T value) throws IOException {
    return SMILE.writeValueAsBytes(savedForm.apply(value));
  }

  @Override
  public T deserialize(int saved, byte[] bytes) throws IOException {
    Reader<byte[], T> reader = readers.get(saved);
    if (reader == null) {
      throw tooNew("'" + id + "' has version " + saved);
    }
    return reader.read(bytes);
  }

  @Override
  public boolean isBasicType() {
    return false;
  }

  @Override
  public boolean isTupleType() {
    return false;
  }

  @Override
  public int getArity() {
    return 1;
  }

  @Override
  public int getTotalFields() {
    return 1;
  }

  @Override
  public Class<T> getTypeClass() {
    return type;
  }

  @Override
  public boolean isKeyType() {
    return false;
  }

  @Override
  public TypeSerializer<T> createSerializer(SerializerConfig config) {
    return new CodecSerializer<>(this);
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Codec<?> that && id.equals(that.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof Codec;
  }

  /** A job graph carries no readers, so a deserialised codec is replaced by the constant. */
  private Object readResolve() {
    return Codecs.byId(id).orElseThrow();
  }

  /** The constant, among {@code choices}, that is saved under a name. */
  static <E> E named(String name, E[] choices, Function<E, String> saved) throws IOException {
    return Arrays.stream(choices)
        .filter(choice -> saved.apply(choice).equals(name))
        .findFirst()
        .orElseThrow(() -> tooNew("uses " + name));
  }

  static <A, B> List<B> each(List<A> values, Function<A, B> map) {
    return values.stream().map(map).toList();
  }

  private static IOException tooNew(String what) {
    return new IOException(
        "the saved state " + what + ", which needs a later release of Periastron");
  }
}
