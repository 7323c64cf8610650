package org.periastron.cli.command;

import picocli.CommandLine.Command;

/** {@code periastron bank}. */
@Command(
    name = "bank",
    header = "Place, check or convert a bank of templates.",
    subcommands = {
      GenerateCommand.class,
      VerifyCommand.class,
      ConvertCommand.class,
      PresetsCommand.class
    })
public final class BankCommand {}
