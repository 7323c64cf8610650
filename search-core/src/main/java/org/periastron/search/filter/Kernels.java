package org.periastron.search.filter;

import java.lang.System.Logger.Level;
import java.util.function.Supplier;

/** Chooses the kernel, once. */
final class Kernels {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final Supplier<Kernel> BEST = choose();

  private Kernels() {}

  static Kernel best() {
    return BEST.get();
  }

  private static Supplier<Kernel> choose() {
    System.Logger log = System.getLogger(Kernels.class.getName());
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
      log.log(
          Level.WARNING,
          "The filter falls back to JTransforms, which is several times slower: start Java with --add-modules="
              + VECTOR_MODULE);
      return ScalarKernel::new;
    }
    int lanes = vector().lanes();
    if (lanes < 4) {
      log.log(
          Level.WARNING,
          "The filter falls back to JTransforms: this processor has no 128-bit vectors");
      return ScalarKernel::new;
    }
    log.log(Level.INFO, "The filter runs on the Vector API, with " + lanes + " lanes");
    return Kernels::vector;
  }

  /** By name, because the class cannot even be loaded without its module. */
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
