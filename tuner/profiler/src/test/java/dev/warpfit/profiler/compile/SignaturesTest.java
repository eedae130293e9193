package dev.warpfit.profiler.compile;

import static dev.warpfit.profiler.description.Folder.SCALE;
import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.warpfit.emulator.PtxModule;
import dev.warpfit.profiler.description.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SignaturesTest {
  @TempDir Path directory;

  private void check(String parameters) {
    String ptx =
        ".version 8.0\n.target sm_61\n.address_size 64\n.visible .entry scale("
            + parameters
            + ") { ret; }\n";
    Signatures.check(new Folder(directory).describe(SCALE), PtxModule.parse(ptx).entry("scale"));
  }

  @Test
  void acceptsTheDescribedParameters() {
    assertThatCode(() -> check(".param .u64 x, .param .f32 f, .param .u32 n"))
        .doesNotThrowAnyException();
  }

  @Test
  void aWrongNumberSaysHowManyAndWhich() {
    assertRefused(
        () -> check(".param .u64 x, .param .f32 f"),
        "scale takes 2 arguments (a pointer or 64-bit integer; a float), but args lists 3");
  }

  @Test
  void aWrongWidthOrKindNamesTheArgument() {
    assertRefused(
        () -> check(".param .u64 x, .param .f64 f, .param .u32 n"),
        "argument 2, factor",
        "a double");
    assertRefused(
        () -> check(".param .u64 x, .param .f32 f, .param .f32 n"), "argument 3, n", "a float");
    assertRefused(
        () -> check(".param .u64 x, .param .f32 f, .param .align 4 .b8 n[12]"),
        "a struct or vector of 12 bytes");
  }
}
