package dev.warpfit.kernels.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OstrowskiCommandTest {
  @ParameterizedTest
  @CsvSource({
    "multiply, 31 2, 14 3, 45,                  0, 29 6",
    "divide,   31 4, 14 2, 45,                  0, 44 2",
    "divide,   31 4, 14 6, 45,                  2, the divisor 6 (entry 2 of 2) has no inverse",
    "multiply, 31 4, 14,   45,                  2, differ in length",
    "multiply, 31,   14,   9223372036854775808, 2, --modulus must be from 2 to 2^63 - 1"
  })
  void printsTheResultsOrTheCause(
      String operation,
      String a,
      String b,
      String d,
      int code,
      String text,
      @TempDir Path directory)
      throws IOException {
    Path left = Files.writeString(directory.resolve("a"), a.replace(' ', '\n'));
    Path right = Files.writeString(directory.resolve("b"), b.replace(' ', '\n'));
    Run run = Run.of("ostrowski", operation, left, right, "--modulus", d, "--on", "cpu");
    assertThat(run.exitCode()).isEqualTo(code);
    assertThat(code == 0 ? run.out().replaceAll("\\R", " ") : run.err()).contains(text);
  }
}
