package org.periastron.cli.terminal;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.function.Uncheck;
import org.slf4j.LoggerFactory;

/** Sends every library's log to one file, so that the terminal stays quiet. */
public final class Logs {
  private static final String APPENDER = "file";

  private Logs() {}

  public static void toFile(Path file) {
    close();
    LoggerContext context = root().getLoggerContext();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%d{ISO8601} %-5level [%thread] %logger{30} %msg%n");
    encoder.start();
    FileAppender<ILoggingEvent> appender = new FileAppender<>();
    appender.setContext(context);
    appender.setName(APPENDER);
    appender.setFile(file.toString());
    appender.setEncoder(encoder);
    appender.start();
    root().addAppender(appender);
    root().setLevel(Level.WARN);
    context.getLogger("org.periastron").setLevel(Level.INFO);
  }

  /** For a command that has no folder of its own. */
  public static Path toTemporaryFile() {
    Path file = Uncheck.get(() -> Files.createTempFile("periastron-", ".log"));
    toFile(file);
    return file;
  }

  /** Logs a stack trace, and says where. */
  public static String failure(Throwable problem) {
    String file =
        root().getAppender(APPENDER) instanceof FileAppender<?> appender
            ? appender.getFile()
            : toTemporaryFile().toString();
    root().error("The command failed", problem);
    return file;
  }

  public static void close() {
    root().detachAndStopAllAppenders();
  }

  private static Logger root() {
    return (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  }
}
