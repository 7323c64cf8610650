package org.periastron.cli.replay;

import java.util.ArrayList;
import java.util.List;

/** What has happened to one detector's strain. Only the first few remarks are told in full. */
final class Remarks {
  private static final int MOST = 8;

  private final List<String> told = new ArrayList<>();
  private int untold;
  private long refusedSeconds;
  private String firstRefusal = "";

  void add(String remark) {
    System.getLogger(Remarks.class.getName()).log(System.Logger.Level.INFO, remark);
    if (told.size() < MOST) {
      told.add(remark);
    } else {
      untold++;
    }
  }

  void refused(String why) {
    firstRefusal = refusedSeconds++ == 0 ? why : firstRefusal;
  }

  List<String> notes(String detector) {
    List<String> notes = new ArrayList<>(told);
    if (untold > 0) {
      notes.add(
          "%s: the noise changed %d more times; the log has them".formatted(detector, untold));
    }
    if (refusedSeconds > 0) {
      notes.add(
          "%s: %d s could not be searched, and are gaps. The first: %s"
              .formatted(detector, refusedSeconds, firstRefusal));
    }
    return notes;
  }
}
