package dev.warpfit.suite;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BundledProgramsTest {
  @TempDir private Path empty;

  @Test
  void noBundledProgramIsStaleOrDamaged() throws IOException {
    Invocation list = Invocation.of("list", "--json", "--profiles", empty);
    assertThat(list.err()).isEmpty();
    assertThat(list.jsonLines()).anyMatch(line -> line.get("program").asText().equals("bundled"));
  }

  @Test
  void aNameWithoutItsGroupIsAnsweredWithTheWholeName() {
    Invocation.of("choose", "gemm", "n=8", "--profiles", empty).assertRefused("polybench/gemm");
  }
}
