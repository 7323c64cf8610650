package org.periastron.search.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
  /** Run in a Java of its own. */
  public static void main(String[] args) {
    System.out.println(Kernels.choice() + ", chose " + Kernels.best().getClass().getSimpleName());
  }

  @ParameterizedTest
  @CsvSource({
    "-Xss1m, --add-modules",
    "--add-modules=jdk.incubator.vector -Xint, C2 compiler is off",
    "--add-modules=jdk.incubator.vector -XX:TieredStopAtLevel=1, C2 compiler is off",
    "--add-modules=jdk.incubator.vector -XX:CompilationMode=quick-only, C2 compiler is off"
  })
  void withoutTheVectorModuleOrC2TheFallbackIsUsedAndExplained(String options, String reason)
      throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java));
    command.addAll(List.of(options.split(" ")));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), KernelsTest.class.getName()));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);

    String output =
        new String(builder.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(output).contains("falls back to JTransforms", reason, "chose ScalarKernel");
  }
}
