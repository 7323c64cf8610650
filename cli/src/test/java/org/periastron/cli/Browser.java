package org.periastron.cli;

import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.periastron.waveform.Prerequisite;

/** Headless Chromium, driven through ChromeDriver. */
final class Browser {
  static final String HOSTILE = "<img src=x onerror=alert(1)>&amp;\"'";

  private Browser() {}

  /** The condition behind {@link NeedsChromium}. */
  static final class Installed extends Prerequisite {
    Installed() {
      super(NeedsChromium.class);
    }

    @Override
    protected Optional<String> absence() {
      return onPath("chromium").isPresent() && onPath("chromedriver").isPresent()
          ? Optional.empty()
          : Optional.of("chromium and chromedriver are not both on the PATH");
    }
  }

  /** For a test that is marked {@link NeedsChromium}. */
  static ChromeDriver start() {
    new Installed().requireDeclared();
    Optional<File> chromium = onPath("chromium");
    Optional<File> driver = onPath("chromedriver");
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--window-size=1200,900");
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
        options);
  }

  private static Optional<File> onPath(String program) {
    return Arrays.stream(
            Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .map(place -> new File(place, program))
        .filter(File::canExecute)
        .findFirst();
  }
}
