package org.periastron.cli.upload;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.periastron.formats.BadInputException;

/** Requests to one server. Credentials go to no other, and redirects are not followed. */
final class Http {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  /** These say that the server is down or busy, whatever was asked. */
  private static final Set<Integer> UNAVAILABLE = Set.of(408, 425, 429, 502, 503, 504);

  /** These may say so, or may be its answer to this one request for ever. */
  private static final Set<Integer> DOUBTFUL = Set.of(409, 500);

  /** An expired token gives these until another program renews it. */
  private static final Set<Integer> DENIED = Set.of(401, 403);

  static final int LONGEST_QUOTE = 300;
  private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  final URI base;

  private final Credentials credentials;
  private final HttpClient client;
  private final boolean secretPath;

  /** An answer that asks for another try, perhaps after some seconds. */
  static final class Busy extends IOException {
    private static final long serialVersionUID = 1;

    final boolean doubtful;
    final long seconds;

    Busy(String answer, boolean doubtful, long seconds) {
      super(answer);
      this.doubtful = doubtful;
      this.seconds = seconds;
    }
  }

  /** A server that may not have known who was asking. */
  static final class Denied extends IOException {
    private static final long serialVersionUID = 1;

    Denied(String answer) {
      super(answer);
    }
  }

  /**
   * For the address that a flag gives.
   *
   * @param secretPath whether the address is itself the credential, so that no answer may be quoted
   * @throws BadInputException if it is not one, or would carry a token in the clear
   */
  Http(String flag, String address, Credentials credentials, boolean secretPath) {
    this.secretPath = secretPath;
    base = parse(flag, address);
    this.credentials = credentials;
    if (credentials.hasToken()
        && base.getScheme().equals("http")
        && !LOOPBACK.matcher(base.getHost()).matches()) {
      throw new BadInputException(
          flag + " starts with http, which would show the token to the network; use https");
    }
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .sslContext(credentials.tls())
            .build();
  }

  /** The server, without the path, which may be a secret. */
  String origin() {
    return origin(base);
  }

  /** The body of a successful answer. */
  String send(HttpRequest.Builder request) throws IOException, Refusal, InterruptedException {
    return find(request, Set.of()).orElseThrow();
  }

  /** The same; empty if the answer has one of some codes. */
  Optional<String> find(HttpRequest.Builder request, Set<Integer> absent)
      throws IOException, Refusal, InterruptedException {
    String elsewhere = origin(request.build().uri());
    if (!elsewhere.equals(origin())) {
      throw new Refusal("it points to another server, " + elsewhere);
    }
    Optional<String> token = credentials.token();
    token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
    HttpResponse<String> answer = exchange(request.header("User-Agent", "periastron").build());
    int code = answer.statusCode();
    if (code / 100 == 2 || absent.contains(code)) {
      return Optional.of(answer.body()).filter(body -> code / 100 == 2);
    }
    // A server may quote the request back.
    String body =
        secretPath
            ? ""
            : token.map(secret -> answer.body().replace(secret, "[token]")).orElse(answer.body());
    String said =
        ("HTTP "
                + code
                + " "
                + StringUtils.abbreviate(body.replaceAll("[\\p{Cntrl}\\s]+", " "), LONGEST_QUOTE))
            .strip();
    if (UNAVAILABLE.contains(code) || DOUBTFUL.contains(code)) {
      throw new Busy(
          said,
          DOUBTFUL.contains(code),
          secondsToWait(answer.headers().firstValue("Retry-After").orElse("")));
    }
    if (DENIED.contains(code) && !secretPath) {
      throw new Denied(said);
    }
    throw new Refusal(said);
  }

  /** Retry-After is a count of seconds or a date (RFC 9110, section 10.2.3). */
  private static long secondsToWait(String retryAfter) {
    try {
      return 1
          + Duration.between(
                  Instant.now(),
                  ZonedDateTime.parse(retryAfter, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant())
              .toSeconds();
    } catch (DateTimeParseException noDate) {
      return NumberUtils.toLong(retryAfter);
    }
  }

  private HttpResponse<String> exchange(HttpRequest request)
      throws IOException, InterruptedException {
    Future<HttpResponse<String>> answer = client.sendAsync(request, head -> new BodyStart());
    try {
      return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (TimeoutException e) {
      throw new IOException("no answer in " + PATIENCE.toSeconds() + " s", e);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String why = Objects.requireNonNullElse(cause.getMessage(), "no connection");
      throw new IOException(cause instanceof SSLHandshakeException ? "TLS failed: " + why : why, e);
    } finally {
      answer.cancel(true);
    }
  }

  private static String origin(URI address) {
    int usual = address.getScheme().equals("https") ? 443 : 80;
    return address.getScheme()
        + "://"
        + address.getHost().toLowerCase(Locale.ROOT)
        + (address.getPort() < 0 || address.getPort() == usual ? "" : ":" + address.getPort());
  }

  /** The message does not repeat it, since it may hold a secret. */
  private static URI parse(String flag, String address) {
    try {
      URI parsed = new URI(address);
      if (List.of("http", "https").contains(String.valueOf(parsed.getScheme()))
          && parsed.getHost() != null
          && parsed.getUserInfo() == null
          && parsed.getPort() <= 65_535) {
        return parsed;
      }
    } catch (URISyntaxException malformed) {
      // It is refused below.
    }
    throw new BadInputException(
        flag + " must be an address like https://HOST/PATH, with no password in it");
  }
}
