package dev.warpfit.profiler.compile;

import static dev.warpfit.profiler.description.Folder.SCALE;
import static dev.warpfit.profiler.description.Folder.SCALE_SOURCE;
import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.warpfit.profiler.description.Folder;
import dev.warpfit.program.Variant;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ToolkitTest {
  private static final String PROGRAM =
      "#include <iostream>\n#include <vector>\nnamespace {\n"
          + SCALE_SOURCE
          + """
          }
          int main() {
            std::vector<float> host(10);
            float* x;
            cudaMalloc(&x, 40);
            scale<<<1, 32>>>(x, 2, 10);
            std::cout << host.size() << std::endl;
          }
          """;

  @TempDir Path directory;

  @BeforeAll
  static void needsTheToolkit() {
    assumeTrue(Toolkit.find().isPresent(), "nvcc is not installed");
  }

  private Variant compile(String place, String source) {
    return Compiler.compile(new Folder(directory.resolve(place)).describe(source, SCALE), Map.of());
  }

  @Test
  void compilesAWholeProgramTheSameWhereverItLies() {
    Variant variant = compile("plain", PROGRAM);
    assertThat(variant.ptx()).contains("mul.f32");
    assertThat(variant.resources()).containsKeys(75, 90);
    assertThat(compile("it's a (copy) & more", PROGRAM)).isEqualTo(variant);
  }

  @Test
  void compilesWithTheToolkitsHeaders() {
    String source =
        "#include <cuda_fp16.h>\n"
            + SCALE_SOURCE.replace("*= factor", "= __half2float(__float2half(factor))");
    assertThat(compile("half", source).ptx()).contains("cvt.rn.f16.f32");
  }

  @Test
  void reportsMistakesInAWholeProgram() {
    assertRefused(
        () -> compile("typo", PROGRAM.replace("*= factor", "*= facter")), "scale.cu(6)", "facter");
    assertRefused(
        () -> compile("type", PROGRAM.replace("float* x", "double* x")), "a pointer to doubles");
    assertRefused(() -> compile("header", "#include \"gone.h\"\n" + PROGRAM), "scale.cu", "gone.h");
  }
}
