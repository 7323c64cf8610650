package org.periastron.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.periastron.waveform.SharedData;

/** Every link in the archive's docs leads to a file of the archive, and to a heading in it. */
class ArchiveLinksIT {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  @Test
  void noLinkIsBroken(@TempDir Path home) throws Exception {
    Path archive = SharedData.checkout().resolve("deploy/target/periastron.tar.gz");
    assertThat(
            new ProcessBuilder(
                    "tar",
                    "-xzf",
                    archive.toString(),
                    "--strip-components=1",
                    "-C",
                    home.toString())
                .start()
                .waitFor())
        .isZero();
    List<String> broken = new ArrayList<>();
    Collection<File> pages = FileUtils.listFiles(home.toFile(), new String[] {"md"}, true);

    for (File page : pages) {
      Matcher link = LINK.matcher(Files.readString(page.toPath()));
      while (link.find()) {
        Path target =
            link.group(1).isEmpty() ? page.toPath() : page.toPath().resolveSibling(link.group(1));
        if (!Files.exists(target)
            || !(link.group(2).isEmpty() || anchors(target).contains(link.group(2)))) {
          broken.add(page.getName() + ": " + link.group());
        }
      }
    }

    assertThat(pages).hasSizeGreaterThan(10);
    assertThat(broken).isEmpty();
    assertThat(home.resolve("python/src/periastron/strain-segment.avsc")).isRegularFile();
  }

  /** As GitHub makes them from the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("^#+ |[^\\p{L}\\d _-]", "")
                    .replace(' ', '-'))
        .toList();
  }
}
