package org.periastron.cli.upload;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.periastron.cli.report.Wording;
import org.periastron.cli.terminal.Terminal;
import org.periastron.formats.BadInputException;
import org.periastron.formats.message.CandidateMessages;
import org.periastron.formats.message.MeasurementMessages;
import org.periastron.search.measurement.Measurement;
import org.periastron.search.significance.Candidate;
import org.periastron.search.trigger.Trigger;

/** Decides what a revision means for a destination, and tries until that is done or refused. */
final class Dispatcher {
  /** A rate that has moved by this factor from the one that was sent is sent again. */
  private static final double RATE_CHANGE = 10;

  /** The wait between tries doubles, in milliseconds. A server may ask for a longer one. */
  private static final long FIRST_WAIT = 250;

  private static final long LONGEST_WAIT = 15_000;
  private static final long LONGEST_ASKED = 300_000;

  /** An error that may be this one event's counts as a refusal after so many tries. */
  private static final int DOUBTFUL_TRIES = 10;

  private final Destination destination;
  private final Ledger ledger;
  private final double farHertz;
  private final Terminal terminal;

  private int taken;
  private int refused;

  private interface Step<T> {
    T run() throws IOException, Refusal, InterruptedException;
  }

  Dispatcher(Destination destination, Ledger ledger, double farHertz, Terminal terminal) {
    this.destination = destination;
    this.ledger = ledger;
    this.farHertz = farHertz;
    this.terminal = terminal;
  }

  /** Waits for a server that is down. */
  void connect() throws InterruptedException {
    try {
      insist(
          () -> {
            try {
              destination.connect();
            } catch (Http.Denied denied) {
              throw new Refusal(String.valueOf(denied.getMessage()));
            }
            return true;
          });
    } catch (Refusal refusal) {
      throw new BadInputException(
          destination.name() + " cannot be used: " + refusal.getMessage(), refusal);
    }
  }

  /** Whether the destination has refused events and taken none. */
  boolean isAllRefused() {
    return refused > 0 && taken == 0;
  }

  /** Takes any revision, in the order of its topic. One that has been dealt with is dropped. */
  void take(Destination.Event event) throws InterruptedException {
    Optional<Ledger.Entry> known = ledger.entry(event.candidate().id());
    if (known.isEmpty() || known.get().revision() < event.candidate().revision()) {
      send(event, known.map(Ledger.Entry::sent).orElse(null), known.isPresent());
    }
  }

  /** Takes a measurement, which is sent once its event has been. */
  void take(Measurement measurement, String message) throws InterruptedException {
    Ledger.Pair pair = ledger.pair(String.valueOf(measurement.id()));
    if (!pair.done()) {
      ledger.save(new Ledger.Pair(pair.id(), pair.event(), message, false));
      attach(ledger.pair(pair.id()));
    }
  }

  void retryRefused() throws IOException, InterruptedException {
    for (Ledger.Entry entry : ledger.refused()) {
      String message = Objects.requireNonNull(entry.refused());
      send(
          new Destination.Event(CandidateMessages.candidate(message), message), entry.sent(), true);
    }
    for (Ledger.Pair pair : ledger.pairs()) {
      attach(pair);
    }
  }

  private void send(Destination.Event event, Ledger.@Nullable Sent before, boolean known)
      throws InterruptedException {
    Candidate candidate = event.candidate();
    try {
      Ledger.Sent after = insist(() -> update(event, before)).orElse(null);
      Ledger.Pair pair = ledger.pair(candidate.id());
      if (after != null && !pair.done()) {
        ledger.save(new Ledger.Pair(pair.id(), event.message(), pair.measurement(), false));
      }
      if (after != null || known) {
        ledger.save(new Ledger.Entry(candidate.id(), candidate.revision(), after, null));
      }
      attach(ledger.pair(candidate.id()));
    } catch (Refusal refusal) {
      ledger.save(new Ledger.Entry(candidate.id(), candidate.revision(), before, event.message()));
      report(name(candidate), refusal);
    }
  }

  /** Sends a measurement, if it has come and its event has been sent. */
  private void attach(Ledger.Pair pair) throws InterruptedException {
    String message = pair.measurement();
    Ledger.Sent sent = ledger.entry(pair.id()).map(Ledger.Entry::sent).orElse(null);
    if (pair.event() == null || message == null || sent == null) {
      return;
    }
    Destination.Event event =
        new Destination.Event(CandidateMessages.candidate(pair.event()), pair.event());
    String what = "the measurement of " + printable(pair.id());
    try {
      insist(
          () -> {
            destination.attach(
                event, sent.name(), MeasurementMessages.measurement(message), message);
            return true;
          });
      ledger.save(new Ledger.Pair(pair.id(), null, null, true));
      terminal.print(destination.name() + ": sent " + what);
    } catch (Refusal refusal) {
      report(what, refusal);
    }
  }

  private void report(String what, Refusal refusal) {
    refused++;
    terminal.note(
        "%s refused %s: %s. It is kept for --retry-refused"
            .formatted(destination.name(), what, refusal.getMessage()));
  }

  /** Returns what the destination then has of the event. */
  private Optional<Ledger.Sent> update(Destination.Event event, Ledger.@Nullable Sent before)
      throws IOException, Refusal, InterruptedException {
    Candidate candidate = event.candidate();
    Double rate = candidate.farHertz();
    if (rate == null || rate > farHertz) {
      if (before == null || before.farHertz() == null) {
        return Optional.ofNullable(before);
      }
      destination.demote(event, before.name());
      return done("demoted", candidate, new Ledger.Sent(before.name(), before.triggers(), null));
    }
    if (candidate.followUp().detectors().isEmpty()) {
      terminal.note(
          name(candidate)
              + " is not sent: it has no SNR series, as it was over the job's significant_far_hz at first");
      return Optional.ofNullable(before);
    }
    if (destination.isOverdue(candidate)) {
      terminal.note(
          name(candidate)
              + " is not sent to "
              + destination.name()
              + ": the merger that it warns of is past");
      return Optional.ofNullable(before);
    }
    Double sent = before == null ? null : before.farHertz();
    List<String> triggers = candidate.triggers().stream().map(Trigger::id).toList();
    if (before == null
        || sent == null
        || !before.triggers().equals(triggers)
        || destination.needsNewEvent(candidate, sent, rate)) {
      String made = destination.create(event, Optional.ofNullable(before).map(Ledger.Sent::name));
      return done("sent", candidate, new Ledger.Sent(made, triggers, rate));
    }
    if (Math.max(rate / sent, sent / rate) < RATE_CHANGE) {
      return Optional.of(before);
    }
    destination.revise(event, before.name());
    return done("revised", candidate, new Ledger.Sent(before.name(), triggers, rate));
  }

  private Optional<Ledger.Sent> done(String what, Candidate candidate, Ledger.Sent sent) {
    taken++;
    terminal.print(
        destination.name()
            + ": "
            + what
            + " "
            + name(candidate)
            + (sent.name().equals(candidate.id()) ? "" : " as " + sent.name())
            + ", "
            + Wording.falseAlarmRate(candidate)
            + (Destination.isOld(candidate) ? "; offline, since it is over an hour old" : ""));
    return Optional.of(sent);
  }

  private <T> T insist(Step<T> step) throws Refusal, InterruptedException {
    String reported = "";
    int doubtful = 0;
    for (long wait = FIRST_WAIT; ; wait = Math.min(LONGEST_WAIT, 2 * wait)) {
      try {
        return step.run();
      } catch (IOException problem) {
        String why = String.valueOf(problem.getMessage());
        if (isDoubtful(problem) && ++doubtful == DOUBTFUL_TRIES) {
          throw new Refusal(why);
        }
        if (!why.equals(reported)) {
          terminal.note(destination.name() + ": " + why + "; trying again");
        }
        reported = why;
        long asked =
            problem instanceof Http.Busy busy ? TimeUnit.SECONDS.toMillis(busy.seconds) : 0;
        Thread.sleep(Math.max(wait, Math.min(LONGEST_ASKED, asked)));
      }
    }
  }

  /** A denial is waited out for as long as the credentials have lapsed. */
  private boolean isDoubtful(IOException problem) throws Refusal, InterruptedException {
    try {
      return problem instanceof Http.Denied
          ? !destination.isAnonymous()
          : problem instanceof Http.Busy busy && busy.doubtful;
    } catch (IOException down) {
      return false;
    }
  }

  private static String name(Candidate candidate) {
    return printable(candidate.id()) + " revision " + candidate.revision();
  }

  private static String printable(String id) {
    return id.replaceAll("\\p{Cntrl}", "?");
  }
}
