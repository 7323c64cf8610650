package org.periastron.formats.export;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.math3.complex.Complex;
import org.periastron.formats.ligolw.DocumentWriter;
import org.periastron.formats.ligolw.DocumentWriter.Row;
import org.periastron.search.significance.Candidate;
import org.periastron.search.strain.GpsTime;
import org.periastron.search.trigger.FollowUp;
import org.periastron.search.trigger.Trigger;
import org.periastron.waveform.source.Binary;

/** A significant candidate as the coinc.xml that GraceDB and BAYESTAR read. */
public final class CoincXml {
  /** In a folder named by the id. */
  static final String NAME = "coinc.xml";

  /** BAYESTAR sums over the samples, so they must be closer than a loud signal's timing error. */
  private static final int SNR_RATE = 8192;

  /**
   * Either side of a trigger: 40 ms. The Earth is 43 ms across, and BAYESTAR works from near its
   * middle.
   */
  private static final int SNR_REACH = 328;

  /**
   * The power given to a frequency that was removed. Readers take its logarithm, so 0 will not do.
   */
  private static final double DEAF = 1;

  private static final String PROCESS_ID = "process:process_id";
  private static final String COINC_ID = "coinc_event:coinc_event_id";

  /** Every standard column is there, since readers ask for them by name. */
  private static final String SNGL_INSPIRAL =
      """
      lstring ifo search channel
      int_4s end_time end_time_ns impulse_time impulse_time_ns chisq_dof bank_chisq_dof cont_chisq_dof
      real_8 end_time_gmst template_duration event_duration sigmasq
      real_4 snr coa_phase chisq bank_chisq cont_chisq rsqveto_duration amplitude eff_distance f_final
        mass1 mass2 mchirp mtotal eta spin1x spin1y spin1z spin2x spin2y spin2z kappa chi beta
        tau0 tau2 tau3 tau4 tau5 ttotal psi0 psi3 alpha alpha1 alpha2 alpha3 alpha4 alpha5 alpha6
        Gamma0 Gamma1 Gamma2 Gamma3 Gamma4 Gamma5 Gamma6 Gamma7 Gamma8 Gamma9
      int_8s process:process_id event_id
      """;

  private final Candidate candidate;
  private final double lowHertz;
  private final List<FollowUp.Detector> detectors;
  private final String triggered;
  private final String observing;

  private CoincXml(Candidate candidate, double lowHertz, String leftOut) {
    this.lowHertz = lowHertz;
    this.candidate = candidate;
    detectors =
        candidate.followUp().detectors().stream()
            .filter(detector -> !detector.name().equals(leftOut))
            .sorted(Comparator.comparing(FollowUp.Detector::name))
            .toList();
    triggered =
        candidate.triggers().stream()
            .map(Trigger::detector)
            .filter(name -> !name.equals(leftOut))
            .collect(Collectors.joining(","));
    observing = detectors.stream().map(FollowUp.Detector::name).collect(Collectors.joining(","));
  }

  /**
   * Its spectra are deaf below {@code lowHertz}, so that BAYESTAR's template starts where ours do.
   */
  static byte[] of(Candidate candidate, double lowHertz) {
    return without(candidate, lowHertz, "");
  }

  /** The file with no row, series or spectrum of one detector. */
  public static byte[] without(Candidate candidate, double lowHertz, String detector) {
    CoincXml coinc = new CoincXml(candidate, lowHertz, detector);
    return DocumentWriter.document(
        document -> {
          coinc.writeProcesses(document);
          coinc.writeCoincidence(document);
          document.table("sngl_inspiral", SNGL_INSPIRAL, coinc.rows(coinc::single));
          coinc.writeSnrSeries(document);
          document.group("psd", coinc::writeSpectra);
          document.group("periastron", coinc::writeEccentricity);
        });
  }

  /**
   * BAYESTAR looks the sign of the phase up by the coincidence's program, and refuses one that it
   * does not know.
   */
  private void writeProcesses(DocumentWriter document) throws XMLStreamException {
    document.table(
        "process",
        "lstring program version cvs_repository comment node username domain ifos int_4s cvs_entry_time is_online unix_procid start_time end_time jobid int_8s process_id",
        List.of(
            new Row().with("program", "periastron").with("ifos", observing).with("process_id", 0),
            new Row()
                .with("program", "pycbc")
                .with(
                    "comment",
                    "PyCBC was not run. This row only names the phase convention of Periastron's results.")
                .with("process_id", 1)));
    // This tells BAYESTAR that the spectra are in the file itself, by a path that no other
    // candidate has.
    document.table(
        "process_params",
        "lstring program param type value int_8s " + PROCESS_ID,
        List.of(
            new Row()
                .with("program", "periastron")
                .with("param", "--reference-psd")
                .with("type", "lstring")
                .with("value", "../" + candidate.id() + "/" + NAME)
                .with(PROCESS_ID, 0)));
  }

  private void writeCoincidence(DocumentWriter document) throws XMLStreamException {
    document.table(
        "coinc_definer",
        "lstring search description int_4u search_coinc_type int_8s coinc_def_id",
        List.of(
            new Row()
                .with("search", "inspiral")
                .with("description", "sngl_inspiral<-->sngl_inspiral coincidences")
                .with("search_coinc_type", 0)
                .with("coinc_def_id", 0)));
    document.table(
        "time_slide",
        "lstring instrument real_8 offset int_8s time_slide_id " + PROCESS_ID,
        rows(
            i ->
                new Row()
                    .with("instrument", detectors.get(i).name())
                    .with("offset", 0)
                    .with("time_slide_id", 0)
                    .with(PROCESS_ID, 0)));
    document.table(
        "coinc_event",
        "lstring instruments int_4u nevents real_8 likelihood int_8s coinc_event_id coinc_definer:coinc_def_id time_slide:time_slide_id "
            + PROCESS_ID,
        List.of(
            new Row()
                .with("instruments", observing)
                .with("nevents", detectors.size())
                .with("likelihood", candidate.rankingStatistic())
                .with("coinc_event_id", 0)
                .with("coinc_definer:coinc_def_id", 0)
                .with("time_slide:time_slide_id", 0)
                .with(PROCESS_ID, 1)));
    document.table(
        "coinc_event_map",
        "char_v table_name int_8s event_id " + COINC_ID,
        rows(
            i ->
                new Row()
                    .with("table_name", "sngl_inspiral")
                    .with("event_id", i)
                    .with(COINC_ID, 0)));
    Binary binary = candidate.template().binary();
    Row inspiral =
        timed(candidate.time())
            .with("ifos", triggered)
            .with("mass", binary.totalMass())
            .with("mchirp", binary.chirpMass())
            .with("snr", candidate.networkSnr())
            .with("combined_far", candidate.farHertz())
            .with("false_alarm_rate", candidate.farHertz())
            .with(COINC_ID, 0);
    document.table(
        "coinc_inspiral",
        "lstring ifos int_4s end_time end_time_ns real_8 mass mchirp minimum_duration snr false_alarm_rate combined_far int_8s "
            + COINC_ID,
        List.of(inspiral));
  }

  /**
   * A detector with no trigger has a row too, with no SNR, so that its series counts on the sky.
   */
  private Row single(int index) {
    Binary binary = candidate.template().binary();
    Row row =
        timed(timeIn(index))
            .with("ifo", detectors.get(index).name())
            .with("search", "periastron")
            .with("event_id", index)
            .with(PROCESS_ID, 0)
            .with("mass1", binary.mass1())
            .with("mass2", binary.mass2())
            .with("mtotal", binary.totalMass())
            .with("mchirp", binary.chirpMass())
            .with("eta", binary.symmetricMassRatio())
            .with("spin1x", 0)
            .with("spin1y", 0)
            .with("spin1z", binary.spin1z())
            .with("spin2x", 0)
            .with("spin2y", 0)
            .with("spin2z", binary.spin2z());
    lastFrequency().ifPresent(hertz -> row.with("f_final", hertz));
    triggerIn(index)
        .ifPresent(
            trigger -> {
              row.with("snr", trigger.snr())
                  .with("coa_phase", trigger.phase())
                  .with("chisq", trigger.reducedChisq())
                  .with("chisq_dof", trigger.chisqDof());
              if (trigger.sigmaSquared() > 0) {
                row.with("sigmasq", trigger.sigmaSquared())
                    .with("eff_distance", Math.sqrt(trigger.sigmaSquared()) / trigger.snr());
              }
            });
    return row;
  }

  private void writeSnrSeries(DocumentWriter document) throws XMLStreamException {
    for (int index = 0; index < detectors.size(); index++) {
      int id = index;
      GpsTime start = timeIn(id).plus((double) -SNR_REACH / SNR_RATE);
      List<Complex> snr =
          IntStream.rangeClosed(0, 2 * SNR_REACH)
              .mapToObj(n -> detectors.get(id).snrAt(start.plus((double) n / SNR_RATE)))
              .toList();
      document.group(
          "COMPLEX8TimeSeries",
          series -> {
            series.timeSeries(
                "snr",
                start,
                1.0 / SNR_RATE,
                snr.stream().mapToDouble(Complex::getReal).toArray(),
                snr.stream().mapToDouble(Complex::getImaginary).toArray());
            series.parameter("event_id", "int_8s", id);
          });
    }
  }

  private void writeSpectra(DocumentWriter document) throws XMLStreamException {
    for (FollowUp.Detector detector : detectors) {
      double[] power =
          IntStream.range(0, detector.spectrum().length)
              .mapToDouble(
                  bin -> bin * FollowUp.SPECTRUM_SPACING < lowHertz ? 0 : detector.spectrum()[bin])
              .map(amplitude -> amplitude > 0 ? amplitude * amplitude : DEAF)
              .toArray();
      document.group(
          "REAL8FrequencySeries",
          series -> {
            series.frequencySeries("psd", "s", candidate.time(), FollowUp.SPECTRUM_SPACING, power);
            series.parameter("instrument", "lstring", detector.name());
          });
    }
  }

  /** The standard tables have no columns for these. */
  private void writeEccentricity(DocumentWriter document) throws XMLStreamException {
    document.parameter("candidate_id", "lstring", candidate.id());
    document.parameter("revision", "int_4s", candidate.revision());
    document.parameter("far_is_upper_limit", "int_4s", candidate.farIsUpperLimit() ? 1 : 0);
    if (candidate.isSingle()) {
      document.parameter("far_is_extrapolated", "int_4s", 1);
    }
    if (candidate.isWarning()) {
      document.parameter("seconds_before_merger", "real_8", candidate.secondsBeforeMerger());
    }
    if (candidate.firstWarning() != null) {
      document.parameter("first_warning", "lstring", candidate.firstWarning());
    }
    document.parameter("template_id", "int_4s", candidate.template().id());
    document.parameter("eccentricity", "real_8", candidate.template().eccentricity());
    document.parameter("f_ref", "real_8", candidate.template().referenceFrequency());
    document.parameter("mean_anomaly", "real_8", loudest().meanAnomaly());
  }

  /**
   * Where the dominant harmonic of an inspiral or a warning stops. BAYESTAR ends its own template
   * there. A track that goes far past the last stable orbit ends in a merger, and has no such
   * place.
   */
  private Optional<Float> lastFrequency() {
    double lastStable =
        1 / (Math.PI * Math.pow(6, 1.5) * candidate.template().binary().totalMassSeconds());
    return candidate.followUp().tracks().stream()
        .filter(track -> track.j() == 2 && track.hertz().length > 0)
        .map(track -> track.hertz()[track.hertz().length - 1])
        .filter(hertz -> hertz < 1.75 * lastStable)
        .findFirst();
  }

  private List<Row> rows(IntFunction<Row> row) {
    return IntStream.range(0, detectors.size()).mapToObj(row).toList();
  }

  private Optional<Trigger> triggerIn(int index) {
    return candidate.triggers().stream()
        .filter(trigger -> trigger.detector().equals(detectors.get(index).name()))
        .findFirst();
  }

  private GpsTime timeIn(int index) {
    return triggerIn(index).orElse(loudest()).time();
  }

  private Trigger loudest() {
    return Collections.min(candidate.triggers(), Trigger.LOUDEST_FIRST);
  }

  private static Row timed(GpsTime time) {
    return new Row().with("end_time", time.seconds()).with("end_time_ns", time.nanoseconds());
  }
}
