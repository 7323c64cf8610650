package org.periastron.cli.upload;

/** The other side will not take a request, and asking again would not help. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  Refusal(String why) {
    super(why);
  }
}
