package org.periastron.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;

/**
 * The reference tables for the paper's model, none of which was made from the paper's series. Small
 * extracts are test resources; the whole tables lie beside the checkout.
 */
public enum PaperVectors {
  EXTRACT,
  WHOLE;

  public List<Map<String, String>> rows(String name) {
    Path extracts = SharedData.checkout().resolve("waveform-core/src/test/resources/vectors-1pn");
    List<Map<String, String>> rows =
        SharedData.rows(
            this == WHOLE
                ? SharedData.file("physics/vectors-1pn/" + name)
                : extracts.resolve(name));
    assertThat(rows).isNotEmpty();
    return rows;
  }

  public static Complex complex(Map<String, String> row, String stem) {
    return new Complex(SharedData.number(row, stem + "_re"), SharedData.number(row, stem + "_im"));
  }
}
