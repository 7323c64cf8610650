package org.periastron.waveform;

import java.lang.StackWalker.StackFrame;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Something that some tests need and a checkout may lack. A test declares the need with an
 * annotation. Where the thing is absent JUnit skips that test, or fails it if {@code CI} is true.
 *
 * <p>The code that hands the thing out calls {@link #requireDeclared}. So a test that forgets the
 * annotation fails on every machine, and not only on a machine that lacks the thing.
 */
public abstract class Prerequisite implements ExecutionCondition {
  private final Class<? extends Annotation> declaration;

  protected Prerequisite(Class<? extends Annotation> declaration) {
    this.declaration = declaration;
  }

  /** What is missing on this machine, or empty if nothing is. */
  protected abstract Optional<String> absence();

  @Override
  public final ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return evaluate(Boolean.parseBoolean(System.getenv("CI")));
  }

  final ConditionEvaluationResult evaluate(boolean inCi) {
    Optional<String> absence = absence();
    if (inCi && absence.isPresent()) {
      throw new IllegalStateException(absence.get() + ", and with CI=true that is a failure");
    }
    return absence
        .map(ConditionEvaluationResult::disabled)
        .orElse(ConditionEvaluationResult.enabled("it is present"));
  }

  /**
   * Refuses a caller that JUnit would run even where the thing is absent. The caller is read from
   * the stack, so tests that run side by side cannot lend each other their annotations.
   *
   * <p>Only the outermost method of ours counts, which JUnit or another thread has called. A test
   * method may carry the annotation itself. For a {@code @BeforeAll}, a {@code @MethodSource} or a
   * task on another thread, the class must carry it. An initialiser is always refused, because it
   * may run before JUnit asks the condition, or on behalf of another class.
   */
  public final void requireDeclared() {
    List<StackFrame> ours =
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
            .walk(
                frames ->
                    frames
                        .takeWhile(frame -> !startsATask(frame))
                        .filter(frame -> frame.getClassName().startsWith("org.periastron."))
                        .toList());
    StackFrame entry = ours.get(ours.size() - 1);
    String caller = entry.getClassName() + "." + entry.getMethodName();
    String annotation = "@" + declaration.getSimpleName();
    if (entry.getMethodName().equals("<init>")
        || ours.stream().anyMatch(frame -> frame.getMethodName().equals("<clinit>"))) {
      throw new UndeclaredNeed(
          "%s uses in an initialiser what %s guards; move that into a method"
              .formatted(caller, annotation));
    }
    if (!isInADeclaringClass(entry) && !isADeclaringTest(entry)) {
      throw new UndeclaredNeed(
          "%s would fail where it should be skipped; put %s on the test method, or on its class"
              .formatted(caller, annotation));
    }
  }

  /** A thread that waits in a fork-join pool may run a task of another test on top of its own. */
  private static boolean startsATask(StackFrame frame) {
    return frame.getClassName().startsWith("org.junit.platform.")
        || frame.getDeclaringClass() == ForkJoinTask.class;
  }

  private boolean isInADeclaringClass(StackFrame frame) {
    return Stream.<Class<?>>iterate(
            frame.getDeclaringClass(), type -> type != null, Class::getEnclosingClass)
        .anyMatch(type -> type.isAnnotationPresent(declaration));
  }

  private boolean isADeclaringTest(StackFrame frame) {
    return Arrays.stream(frame.getDeclaringClass().getDeclaredMethods())
        .filter(method -> isRunning(method, frame))
        .anyMatch(
            method ->
                method.isAnnotationPresent(declaration)
                    && AnnotationSupport.isAnnotated(method, Testable.class));
  }

  private static boolean isRunning(Method method, StackFrame frame) {
    return method.getName().equals(frame.getMethodName())
        && Arrays.equals(method.getParameterTypes(), frame.getMethodType().parameterArray());
  }

  /** An error, so that neither the code under test nor a test takes it for a refusal of input. */
  public static final class UndeclaredNeed extends Error {
    UndeclaredNeed(String message) {
      super(message);
    }
  }
}
