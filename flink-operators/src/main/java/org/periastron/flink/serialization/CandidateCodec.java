package org.periastron.flink.serialization;

import java.io.IOException;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.search.significance.Candidate;

/** A candidate. Version 1 is its Kafka message. */
final class CandidateCodec extends Codec<Candidate> {
  private static final long serialVersionUID = 1;

  CandidateCodec() {
    super("candidate", Candidate.class, 4);
  }

  @Override
  public byte[] serialize(Candidate value) throws IOException {
    return write(CandidateV3.of(value));
  }

  @Override
  public Candidate deserialize(int version, byte[] bytes) throws IOException {
    return switch (version) {
      case 1 -> CandidateMessages.candidate(text(bytes));
      case 4 -> read(bytes, CandidateV3.class).restored();
      default -> throw unknown(version);
    };
  }
}
