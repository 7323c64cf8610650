package org.periastron.waveform;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Skips the tests tagged {@code slow}, unless {@code -Dtests.slow} asks for them. The build applies
 * this condition to every test. A filter on the tag would leave them out without counting them.
 */
public final class SlowTests implements ExecutionCondition {
  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    return context.getTags().contains("slow") && !Boolean.getBoolean("tests.slow")
        ? ConditionEvaluationResult.disabled("slow, and left to .ci/run or -Dtests.slow")
        : ConditionEvaluationResult.enabled("quick, or asked for");
  }
}
