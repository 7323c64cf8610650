package org.periastron.cli.command;

import picocli.CommandLine.Command;

/** {@code periastron bank}. */
@Command(
    name = "bank",
    header = "Place a bank of templates, or check one.",
    subcommands = {GenerateCommand.class, VerifyCommand.class})
public final class BankCommand {}
