package dev.warpfit.profiler.compile;

import static dev.warpfit.profiler.description.Folder.SCALE;
import static dev.warpfit.profiler.description.Folder.SCALE_SOURCE;
import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.description.Folder;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.program.Variant;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The embedded compiler, on a machine with no toolkit. */
class CompilerTest {
  private static final String TEMPLATE =
      "namespace ns { template <class T, int N> __global__ void scale(T* x, T f, int n) { x[n] = f * N; } }\n";

  private final Folder folder;

  CompilerTest(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  @BeforeEach
  void hideTheToolkit() {
    System.setProperty(Toolkit.NVCC_PROPERTY, folder.path().resolve("absent").toString());
  }

  @AfterEach
  void restoreTheToolkit() {
    System.clearProperty(Toolkit.NVCC_PROPERTY);
  }

  private Variant compile(String source, String description) {
    return Compiler.compile(folder.describe(source, description), Map.of());
  }

  private static String naming(String kernel) {
    return SCALE.replace("kernel = \"scale\"", "kernel = \"" + kernel + "\"");
  }

  @Test
  void reportsResourcesForEveryCataloguedArchitecture() {
    KernelDescription description =
        folder.describe(
            """
            __global__ void other(int* x) { *x = 1; }
            __global__ void scale(float* x, float f, int n) {
              __shared__ REAL tile[TILE];
              tile[threadIdx.x] = f;
              __syncthreads();
              x[0] = tile[n];
            }
            """,
            SCALE + "defines = { REAL = 'double' }");
    Variant variant = Compiler.compile(description, Map.of("TILE", 100L));

    assertThat(variant.entry()).isEqualTo("_Z5scalePffi");
    assertThat(variant.ptx()).doesNotContain("other", "warpfit");
    assertThat(variant.resources().keySet()).containsExactlyElementsOf(Catalogue.architectures());
    assertThat(variant.resources().values())
        .allMatch(used -> used.staticSharedBytes() == 800 && used.registers() > 2);
    assertThat(Compiler.cubin(variant, 86)).startsWith(0x7f, 'E', 'L', 'F');
  }

  @Test
  void leavesOutArchitecturesThatLackAnInstruction() {
    Variant variant =
        compile(SCALE_SOURCE.replace("*= factor", "= __reduce_add_sync(~0u, i)"), SCALE);
    assertThat(variant.resources().keySet())
        .contains(80, 90)
        .allMatch(capability -> capability >= 80);
  }

  @Test
  void instantiatesATemplateInANamespace() {
    assertThat(compile(TEMPLATE, naming("ns::scale<float, 4>")).entry())
        .isEqualTo("_ZN2ns5scaleIfLi4EEEvPT_S1_i");
  }

  @Test
  void findsAKernelWithoutItsNamespace() {
    assertThat(compile("namespace a { namespace b {" + SCALE_SOURCE + "} }", SCALE).entry())
        .isEqualTo("_ZN1a1b5scaleEPffi");
  }

  @Test
  void overloadsAreToldApartByTheirMangledNames() {
    String source = SCALE_SOURCE + SCALE_SOURCE.replace("float", "double");
    assertRefused(() -> compile(source, SCALE), "several kernels", "_Z5scalePffi, _Z5scalePddi");
    assertThat(compile(source, naming("_Z5scalePffi")).ptx())
        .contains("mul.f32")
        .doesNotContain("f64");
  }

  @Test
  void aWrongKernelNameListsTheRightOnes() {
    String source = "extern \"C\" __global__ void first() {}\n" + TEMPLATE;
    assertRefused(
        () -> compile(source, naming("scael")), "no kernel \"scael\"", "first, scale<...>");
    assertRefused(
        () -> compile(source, naming("scael<float>")), "no kernel \"scael<float>\"", "scale<...>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          double* x, float f, int n                   | 1, x, is described as float*, but scale takes a pointer to doubles
          const int* __restrict__ x, float f, int n   | takes a pointer to 32-bit integers
          size_t x, float f, int n                    | takes a 64-bit integer
          float* x, int f, int n                      | 2, factor, is described as float, but scale takes a 32-bit integer
          void* x, float f, char* n                   | 3, n, is described as int, but scale takes a pointer
          """)
  void aWrongTypeNamesTheArgumentAndTheRightType(String parameters, String message) {
    assertRefused(
        () -> compile("extern \"C\" __global__ void scale(" + parameters + ") {}", SCALE), message);
  }

  @Test
  void aCompileErrorNamesTheUsersFileAndLineAndTheMacros() {
    folder.write("my headers/tile.h", "\nstatic_assert(TILE < 8, \"tile too large\");\n");
    KernelDescription description =
        folder.describe("#include <tile.h>\n" + SCALE_SOURCE, SCALE + "options = ['-Imy headers']");
    assertRefused(
        () -> Compiler.compile(description, Map.of("TILE", 8L)),
        "does not compile with TILE=8",
        "tile.h(2)",
        "tile too large");
    assertRefused(
        () -> compile(SCALE_SOURCE.replace("*= factor", "*= facter"), SCALE),
        "scale.cu(3)",
        "\"facter\" is undefined");
  }

  @Test
  void tooMuchSharedMemoryIsNamedAsTheCause() {
    String source =
        SCALE_SOURCE.replace("if (i < n)", "__shared__ float s[20000]; s[i] = 1; factor = s[n];");
    assertRefused(
        () -> compile(source, SCALE), "80000 bytes of fixed __shared__ arrays; the limit is 49152");
  }

  @Test
  void theCommonHeadersNeedNoToolkit() {
    String source =
        "#include <cuda_runtime.h>\n#include <stdio.h>\n#include <cmath>\n"
            + SCALE_SOURCE.replace(
                "*= factor", "= std::sqrt(factor) * (float) M_PI + (uint8_t) n + FLT_EPSILON");
    assertThat(compile(source, SCALE).ptx()).contains("sqrt.rn.f32", "0f40490FDB");
  }

  @Test
  void saysWhatNeedsTheToolkit() {
    assertRefused(
        () -> compile("#include <cuda_fp16.h>\n" + SCALE_SOURCE, SCALE),
        "header cuda_fp16.h",
        "CUDA toolkit",
        "nvcc");
    assertRefused(
        () ->
            compile(
                SCALE_SOURCE + "int main() { scale<<<1, 1>>>(0, 1, 0); cudaDeviceSynchronize(); }",
                SCALE),
        "host code",
        "CUDA toolkit");
  }

  @Test
  void takesPtxAsASource() {
    Variant compiled = compile(SCALE_SOURCE, SCALE);
    String description = SCALE.replace("scale.cu", "scale.ptx");
    folder.write("scale.ptx", compiled.ptx());
    assertThat(compile("", description)).isEqualTo(compiled);

    folder.write("scale.ptx", compiled.ptx().replace("mul.f32", "mull.f32"));
    assertRefused(() -> compile("", description), "scale.ptx: does not assemble", "mull");
  }
}
