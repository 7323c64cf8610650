package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.terminal.Terminal;
import org.periastron.cli.upload.Credentials;
import org.periastron.cli.upload.Destination;
import org.periastron.cli.upload.GraceDb;
import org.periastron.formats.BadInputException;
import org.periastron.formats.text.BearerToken;
import picocli.CommandLine.Option;

/** The flags that say which GraceDB to use, as whom, and how events are filed there. */
final class GraceDbOptions {
  @Option(
      names = "--gracedb",
      paramLabel = "URL",
      description = "The root of a GraceDB's API, which ends in /api/.")
  private @Nullable String address;

  @Option(names = "--group", paramLabel = "NAME", description = "The group there. Default: Test.")
  private String group = "Test";

  @Option(
      names = "--search",
      paramLabel = "NAME",
      description =
          "The search there, such as MDC. Default: AllSky, and EarlyWarning for a warning.")
  private String search = "AllSky";

  @Option(
      names = "--offline",
      description = "Mark the events as found in archived data, so that they start no alert.")
  private boolean offline;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description =
          "A SciToken, which is read again for each request. Default: where ligo-gracedb looks.")
  private @Nullable Path token;

  @Option(
      names = "--cert",
      paramLabel = "FILE",
      description = "A client certificate, as PEM. Default: $X509_USER_CERT or $X509_USER_PROXY.")
  private @Nullable Path certificate;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Its key, if that is in another file. Default: $X509_USER_KEY.")
  private @Nullable Path key;

  /** Empty if no server is named. The environment counts only if no flag gives an identity. */
  Optional<Destination> destination(
      @Nullable Path authorities, double lowHertz, Terminal terminal) {
    if (address == null) {
      return Optional.empty();
    }
    if (key != null && certificate == null) {
      throw new BadInputException("--key needs --cert");
    }
    Path file = token;
    Credentials credentials =
        token != null || certificate != null
            ? new Credentials(
                file == null ? null : () -> BearerToken.read(file), certificate, key, authorities)
            : new Credentials(
                BearerToken.discover(System.getenv()).orElse(null),
                variable("X509_USER_CERT", "X509_USER_PROXY"),
                variable("X509_USER_CERT") == null ? null : variable("X509_USER_KEY"),
                authorities);
    return Optional.of(
        new GraceDb(
            address,
            credentials,
            new GraceDb.Filing(group, search, offline, lowHertz),
            terminal::note));
  }

  /** The first that is set. */
  private static @Nullable Path variable(String... names) {
    return Arrays.stream(names)
        .map(System::getenv)
        .filter(value -> value != null && !value.isEmpty())
        .map(Path::of)
        .findFirst()
        .orElse(null);
  }
}
