package org.periastron.search.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KernelsTest {
  /** Run in a Java of its own, which lacks the vector module. */
  public static void main(String[] args) {
    System.out.println("chose " + Kernels.best().getClass().getSimpleName());
  }

  @Test
  void withoutTheVectorModuleTheFallbackIsUsedAndLogged() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), KernelsTest.class.getName())
            .redirectErrorStream(true);

    String output =
        new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(output).contains("falls back to JTransforms", "chose ScalarKernel");
  }
}
