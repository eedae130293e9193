package dev.warpfit.kernels.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.kernels.hardcases.ElementaryFunction;
import dev.warpfit.kernels.hardcases.HardCase;
import dev.warpfit.kernels.hardcases.HardCaseSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResumeFileTest {
  private static final HardCaseSearch SEARCH = HardCaseSearch.of(ElementaryFunction.EXP, 1, 2, 40);
  private static final String FIRST = "0x1.2000000000000p+0 41";
  private static final String SECOND = "0x1.6000000000000p+0 42";

  private Path path;
  private String text;

  @BeforeEach
  void writeTwoCheckpoints(@TempDir Path directory) throws IOException {
    path = directory.resolve("state").resolve("search");
    try (ResumeFile file = ResumeFile.open(path, true, SEARCH)) {
      file.found(new HardCase(1.125, 41));
      file.checkpoint(1.25);
      file.found(new HardCase(1.375, 42));
      file.checkpoint(1.5);
    }
    text = Files.readString(path);
  }

  /** Returns the recorded cases, then the input reached. */
  private List<String> replay() {
    List<String> lines = new ArrayList<>();
    try (ResumeFile file = ResumeFile.open(path, false, SEARCH)) {
      file.replay(lines::add).ifPresent(next -> lines.add(Double.toString(next)));
    }
    return lines;
  }

  @Test
  void readsFormat1AsItWasFirstWritten() throws IOException {
    Files.writeString(
        path,
        """
        warpfit hard-cases 1
        exp on [0x1.0000000000000p+0, 0x1.0000000000000p+1) with run 40
        0x1.2000000000000p+0 41
        reached 0x1.4p0 61cf64ee
        """);
    assertThat(replay()).containsExactly(FIRST, "1.25");
  }

  @Test
  void aFileCutAnywhereResumesFromItsLastWholeCheckpoint() throws IOException {
    int firstCheckpointEnd = text.indexOf(SECOND);
    for (int length = text.indexOf(FIRST); length < text.length(); length++) {
      Files.writeString(path, text.substring(0, length));
      assertThat(replay())
          .isEqualTo(length < firstCheckpointEnd ? List.of() : List.of(FIRST, "1.25"));
    }
    try (ResumeFile file = ResumeFile.open(path, false, SEARCH)) {
      file.replay(line -> {});
      file.found(new HardCase(1.375, 42));
      file.checkpoint(1.5);
    }
    assertThat(path).content().isEqualTo(text);
  }

  @Test
  void survivesWindowsLineEndings() throws IOException {
    Files.writeString(path, text.replace("\n", "\r\n"));
    assertThat(replay()).containsExactly(FIRST, SECOND, "1.5");
  }

  @ParameterizedTest
  @CsvSource({
    "hard-cases 1, hard-cases 2, 'it has format 2, and this Warpfit reads format 1'",
    "run 40,       run 30,       it records another search",
    "warpfit,      notes on,     it is not a resume file",
    "p+0 41,       p+0 43,       it is damaged",
    "0x1.8p0,      0x1.9p0,      it is damaged",
    "0x1.8p0,      far,          it is damaged"
  })
  void refusesAndKeepsAFileThatItCannotTrust(String old, String replacement, String reason)
      throws IOException {
    String changed = text.replace(old, replacement);
    Files.writeString(path, changed);
    assertThatThrownBy(this::replay)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
    assertThat(path).content().isEqualTo(changed);
  }

  @Test
  void servesOneSearchAtATimeAndATemporaryFileGoesWhenThatEnds() {
    try (ResumeFile file = ResumeFile.open(path, true, SEARCH)) {
      assertThatThrownBy(this::replay).hasMessageContaining("another search is using it");
      file.finish(2);
    }
    assertThat(path).doesNotExist();
  }

  @Test
  void theDefaultFileIsNamedAfterTheSearch() {
    String name = "warpfit/exp_on_0x1.0000000000000p+0_0x1.0000000000000p+1_with_run_40";
    assertThat(ResumeFile.defaultPath(SEARCH, Map.of("HOME", "home")))
        .isEqualTo(Path.of("home/.local/state", name));
    assertThat(ResumeFile.defaultPath(SEARCH, Map.of("XDG_STATE_HOME", "state")))
        .isEqualTo(Path.of("state", name));
  }
}
