package org.periastron.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.periastron.waveform.Prerequisite.UndeclaredNeed;

class PrerequisiteTest {
  private static final Prerequisite PRESENT = new Telescope(Optional.empty());
  private static final Prerequisite ABSENT = new Telescope(Optional.of("there is no telescope"));

  @Retention(RetentionPolicy.RUNTIME)
  @interface NeedsTelescope {}

  private static final class Telescope extends Prerequisite {
    private final Optional<String> absence;

    Telescope(Optional<String> absence) {
      super(NeedsTelescope.class);
      this.absence = absence;
    }

    @Override
    protected Optional<String> absence() {
      return absence;
    }
  }

  @Test
  void whatIsAbsentSkipsATestWithItsReasonButFailsItInCi() {
    assertThat(ABSENT.evaluate(false).isDisabled()).isTrue();
    assertThat(ABSENT.evaluate(false).getReason()).hasValue("there is no telescope");
    assertThatIllegalStateException()
        .isThrownBy(() -> ABSENT.evaluate(true))
        .withMessageContaining("there is no telescope");
    assertThat(PRESENT.evaluate(false).isDisabled()).isFalse();
    assertThat(PRESENT.evaluate(true).isDisabled()).isFalse();
  }

  @Test
  void theSharedDataRefusesATestWithoutItsAnnotationWhetherOrNotTheFolderIsThere() {
    assertThatThrownBy(() -> SharedData.file("data"))
        .isInstanceOf(UndeclaredNeed.class)
        .hasMessageContainingAll("PrerequisiteTest.theSharedDataRefuses", "@NeedsSharedData");
  }

  @Test
  @NeedsTelescope
  void anAnnotatedTestIsServedEvenInsideAnAssertion() {
    assertThatCode(() -> PRESENT.requireDeclared()).doesNotThrowAnyException();
  }

  @Test
  void aHelperInAnAnnotatedClassDoesNotLendItsAnnotation() {
    assertThatThrownBy(() -> InAnAnnotatedClass.observations()).isInstanceOf(UndeclaredNeed.class);
  }

  @Test
  @NeedsTelescope
  void anotherThreadIsRefusedIfOnlyTheMethodIsAnnotated() {
    FutureTask<Void> task = new FutureTask<>(() -> PRESENT.requireDeclared(), null);
    new Thread(task).start();

    assertThatThrownBy(task::get).hasCauseInstanceOf(UndeclaredNeed.class);
  }

  @Test
  @NeedsTelescope
  void aStaticInitialiserIsRefusedEvenInAnAnnotatedTest() {
    class Constants {
      static final List<Integer> OBSERVATIONS = InAnAnnotatedClass.observations();
    }

    assertThatThrownBy(() -> Constants.OBSERVATIONS.size())
        .isInstanceOf(UndeclaredNeed.class)
        .hasMessageContaining("initialiser");
  }

  @Nested
  @NeedsTelescope
  class InAnAnnotatedClass {
    @BeforeAll
    static void prepare() {
      PRESENT.requireDeclared();
    }

    static List<Integer> observations() {
      PRESENT.requireDeclared();
      return List.of(1);
    }

    @ParameterizedTest
    @MethodSource("observations")
    void theSetUpTheArgumentsAndOtherThreadsAreServed(int observation) throws Exception {
      FutureTask<List<Integer>> task = new FutureTask<>(() -> observations());
      new Thread(task).start();

      assertThat(task.get()).containsExactly(observation);
    }
  }
}
