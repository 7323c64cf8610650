package org.periastron.waveform.orbit;

import java.util.Optional;
import org.periastron.contract.Supported;
import org.periastron.waveform.source.Line;

/** The history of one orbit, from where its source starts to where its model ends. */
@Supported
public interface Evolution {
  OrbitState start();

  OrbitState end();

  /** The part of the history over which a line rises in frequency; empty if there is none. */
  Optional<Sweep> sweep(Line line);
}
