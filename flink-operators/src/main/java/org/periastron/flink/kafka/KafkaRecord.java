package org.periastron.flink.kafka;

import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * A record as it was read, before it is decoded. It is public only for Flink's serializer.
 *
 * @param detector named by the record's topic or key; "unknown" if neither names a detector
 */
@SuppressWarnings("ArrayRecordComponent")
public record KafkaRecord(int partition, long offset, String detector, byte[] value) {
  static final TypeInformation<KafkaRecord> TYPE =
      Types.POJO(
          KafkaRecord.class,
          Map.of(
              "partition",
              Types.INT,
              "offset",
              Types.LONG,
              "detector",
              Types.STRING,
              "value",
              Types.PRIMITIVE_ARRAY(Types.BYTE)));
}
