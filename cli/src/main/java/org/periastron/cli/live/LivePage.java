package org.periastron.cli.live;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.p;
import static j2html.TagCreator.script;
import static j2html.TagCreator.section;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.tr;

import j2html.tags.DomContent;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.periastron.cli.report.Page;
import org.periastron.cli.report.Tables;
import org.periastron.cli.report.Wording;
import org.periastron.formats.message.SliceLoad;
import org.periastron.search.significance.Candidate;

/** Lays out the live page. Its script only swaps in what is escaped here. */
final class LivePage {
  static final String STATUS = "/status";
  static final String EVENT = "/event";
  static final String SCRIPT = "/live.js";

  private final SearchStatus status;
  private final String heading;

  LivePage(SearchStatus status, String searchName) {
    this.status = status;
    heading = ("Periastron " + searchName).strip() + ", live";
  }

  String whole() {
    return Page.of(
        heading,
        "; script-src 'self'; connect-src 'self'",
        List.of(
            h1(heading),
            p().withId("connection"),
            div(status()).withId("status"),
            script().withSrc(SCRIPT)));
  }

  /** The part that changes. */
  DomContent status() {
    Instant now = Instant.now();
    return div(
        section(h2("Detectors"), detectors(status.detectors(now))),
        section(
            h2("Filter"),
            p(status.load(now).map(LivePage::load).orElse("No slice has reported lately."))
                .withClass("load")),
        section(h2("The last hour"), Page.grid(status.trends.figures())),
        events("Early warnings", SearchStatus.Kind.WARNINGS),
        events("Candidates", SearchStatus.Kind.CANDIDATES),
        events("Singles", SearchStatus.Kind.SINGLES));
  }

  /** Empty unless it is among the recent ones. */
  Optional<String> event(String id) {
    return status
        .event(id)
        .map(
            event ->
                Page.of(
                    event.id(),
                    "",
                    List.of(
                        p(a(heading).withHref("/")),
                        Tables.candidates(
                            "event", List.of(event), status.measurements::of, LivePage::link),
                        Page.closeUp(
                            event.id() + ", revision " + event.revision(),
                            event,
                            status.measurements.of(event),
                            Optional.empty()))));
  }

  private DomContent events(String title, SearchStatus.Kind kind) {
    List<Candidate> recent = status.recent(kind);
    return section(
        h2(title),
        recent.isEmpty()
            ? p("None yet.")
            : Tables.candidates(
                kind.name().toLowerCase(Locale.ROOT),
                recent,
                status.measurements::of,
                LivePage::link));
  }

  private static DomContent link(Candidate event) {
    return a(Tables.time(event.time()))
        .withHref(EVENT + "?" + URLEncoder.encode(event.id(), StandardCharsets.UTF_8));
  }

  private static DomContent detectors(List<SearchStatus.Detector> detectors) {
    if (detectors.isEmpty()) {
      return p("No strain has come yet.");
    }
    return table(
            thead(
                tr(
                    th("Detector"),
                    th("State"),
                    th("Neutron-star range"),
                    th("Search behind the clock"),
                    th("Search behind the strain"))),
            tbody(each(detectors, LivePage::row)))
        .withClass("detectors");
  }

  private static DomContent row(SearchStatus.Detector one) {
    return tr(
        td(one.name()),
        td(one.state()),
        td(one.range().map(megaparsecs -> Wording.fixed(megaparsecs, 0) + " Mpc").orElse("-")),
        td(one.lag().map(Wording::duration).orElse("-")),
        td(one.backlog().map(Wording::duration).orElse("-")));
  }

  private static String load(SliceLoad busiest) {
    return "Load: %s%% of real time, in the busiest of %s%s"
        .formatted(
            Wording.fixed(100 * busiest.realTimeShare(), 0),
            busiest.slices(),
            busiest.slices() == 1 ? " slice." : " slices.");
  }
}
