package dev.warpfit.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.cli.Main;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** This module has every command on its class path. */
class CommandReferenceTest {
  /** Turkish changes the case of letters, and so the order of options, if it is let through. */
  @Test
  void theManualIsWhatTheCommandsSayOfThemselvesEvenInTurkey() throws Exception {
    Process tuner =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.language=tr",
                "-Duser.country=TR",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "manual")
            .redirectErrorStream(true)
            .start();
    String printed = new String(tuner.getInputStream().readAllBytes(), UTF_8);
    assertThat(tuner.waitFor()).as(printed).isZero();
    Path manual = Path.of(System.getProperty("warpfit.root"), "docs", "commands.md");
    assertThat(Files.readAllLines(manual))
        .withFailMessage("docs/commands.md is out of date: bin/tuner manual > docs/commands.md")
        .isEqualTo(printed.lines().toList());
  }
}
