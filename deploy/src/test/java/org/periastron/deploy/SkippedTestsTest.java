package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SkippedTestsTest {
  private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

  @TempDir Path checkout;

  @Test
  void theSkipsOfEveryModuleAreCountedByReason() throws Exception {
    report("core/target/surefire-reports/TEST-A.xml", START, "no data", "no data");
    report("cli/target/failsafe-reports/TEST-B.xml", START.plusSeconds(9), "no data", "no browser");

    assertThat(SkippedTests.summary(checkout, START))
        .containsExactly(
            "Tests skipped: 4 (CONTRIBUTING.md says how to run them)",
            "  1: no browser",
            "  3: no data");
  }

  @Test
  void nothingIsSaidIfOnlyAnEarlierBuildSkippedTests() throws Exception {
    report("core/target/surefire-reports/TEST-A.xml", START.minusSeconds(1), "no data");
    report("core/target/surefire-reports/TEST-B.xml", START);

    assertThat(SkippedTests.summary(checkout, START)).isEmpty();
  }

  private void report(String name, Instant written, String... reasons) throws IOException {
    Path file = checkout.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(
        file,
        Arrays.stream(reasons)
            .map(reason -> "<testcase><skipped message=\"" + reason + "\"/></testcase>")
            .collect(Collectors.joining("", "<testsuite><testcase/>", "</testsuite>")));
    Files.setLastModifiedTime(file, FileTime.from(written));
  }
}
