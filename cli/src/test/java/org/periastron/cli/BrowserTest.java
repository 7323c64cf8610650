package org.periastron.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class BrowserTest {
  @Test
  void aTestWithoutItsAnnotationIsRefusedWhetherOrNotChromiumIsInstalled() {
    assertThatThrownBy(() -> Browser.start()).hasMessageContaining("@NeedsChromium");
  }
}
