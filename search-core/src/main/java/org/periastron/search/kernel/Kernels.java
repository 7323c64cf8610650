package org.periastron.search.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Chooses the kernel, once. */
public final class Kernels {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Optional<String> OBSTACLE = obstacle();

  private Kernels() {}

  public static Kernel best() {
    return isFallback() ? fallback() : vector();
  }

  /** The scalar kernel, which runs on any JVM. */
  public static Kernel fallback() {
    return new ScalarKernel();
  }

  /** Whether {@link #best} is the scalar kernel. */
  public static boolean isFallback() {
    return OBSTACLE.isPresent();
  }

  /** Says which kernel is chosen and why, for a log. */
  public static String choice() {
    return OBSTACLE
        .map(why -> "The filter falls back to JTransforms, which is several times slower: " + why)
        .orElseGet(() -> "The filter runs on the Vector API, with " + vector().lanes() + " lanes");
  }

  /**
   * Only HotSpot's C2 compiler turns the Vector API into vector instructions. Without it every
   * vector is an object, and the kernel is far slower than plain loops.
   */
  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      return Optional.of("start Java with --add-modules=" + VECTOR_MODULE);
    }
    if (option("UseCompiler").isEmpty()) {
      return Optional.of("this Java is not HotSpot, or lacks the module jdk.management");
    }
    boolean tiered = option("TieredCompilation").equals("true");
    if (option("UseCompiler").equals("false")
        || System.getProperty("java.vm.info", "").contains("emulated-client")
        || (tiered && !option("TieredStopAtLevel").equals("4"))) {
      return Optional.of("Java's C2 compiler is off; remove -Xint or -XX:TieredStopAtLevel");
    }
    if (option("UseJVMCICompiler").equals("true")) {
      return Optional.of("a JVMCI compiler replaces C2; start Java with -XX:-UseJVMCICompiler");
    }
    if (option("UseFMA").equals("false")) {
      return Optional.of("this processor has no fused multiply-add, or -XX:-UseFMA is set");
    }
    return vector().lanes() < 4
        ? Optional.of("this processor has no 128-bit vectors")
        : Optional.empty();
  }

  /** The value of one of HotSpot's options; empty if there is no such option. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null ? "" : options.getVMOption(name).getValue();
    } catch (IllegalArgumentException | NoClassDefFoundError unknown) {
      return "";
    }
  }

  /** Loads the vector kernel by name, because its class cannot be linked without its module. */
  private static Kernel vector() {
    try {
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the vector kernel is missing from this build", e);
    }
  }
}
