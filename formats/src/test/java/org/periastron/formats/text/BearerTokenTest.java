package org.periastron.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BearerTokenTest {
  @TempDir Path folder;

  @Test
  void eachPlaceOfTheFieldIsTriedInOrder() throws IOException {
    Map<String, String> environment = new HashMap<>();
    for (String name :
        List.of(
            "TMPDIR",
            "XDG_RUNTIME_DIR",
            "_CONDOR_CREDS",
            "SCITOKEN",
            "BEARER_TOKEN",
            "BEARER_TOKEN_FILE",
            "SCITOKEN_FILE")) {
      Path own = Files.createDirectory(folder.resolve(name));
      Path file =
          Files.writeString(
              own.resolve(
                  name.contains("CONDOR")
                      ? "igwn.use"
                      : "bt_u" + Files.getAttribute(own, "unix:uid")),
              name + "\n");
      environment.put(
          name, name.endsWith("TOKEN") ? name : (name.endsWith("FILE") ? file : own).toString());

      assertThat(BearerToken.discover(environment).orElseThrow().get()).isEqualTo(name);
    }
  }
}
