package org.periastron.cli.command;

import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine;

/** Refuses a name for a plot that would belie its format. */
final class PngName implements CommandLine.ITypeConverter<Path> {
  @Override
  public Path convert(String name) {
    if (!name.toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new CommandLine.TypeConversionException(
          "a plot is a PNG file, so its name must end in .png");
    }
    return Path.of(name);
  }
}
