package org.periastron.formats.table;

import java.util.List;
import java.util.Optional;
import org.periastron.waveform.bank.Template;

/** A bank's templates, and what they were placed for if its file says. */
public record StoredBank(List<Template> templates, Optional<BankOrigin> origin) {
  /** The heap that a row takes while it is read, made a template and planned. */
  public static final long BYTES_A_ROW = 150;
}
