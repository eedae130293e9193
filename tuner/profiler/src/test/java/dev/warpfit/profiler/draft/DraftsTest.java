package dev.warpfit.profiler.draft;

import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Dim3;
import dev.warpfit.profiler.description.Argument;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.description.Folder;
import dev.warpfit.profiler.description.KernelDescription;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftsTest {
  private final Folder folder;

  DraftsTest(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  private String draft(String source, String kernel) {
    return Drafts.of(folder.write("my kernel.cu", source), kernel, folder.path());
  }

  private KernelDescription described(String source) {
    return Descriptions.read(folder.write("draft.toml", draft(source, null)));
  }

  @Test
  void marksWhatItGuessedAndNothingElse() {
    assertThat(draft(Folder.SCALE_SOURCE, null).lines().skip(1))
        .containsExactly(
            "source = \"my kernel.cu\"",
            "kernel = \"scale\"",
            "sizes = [\"n\"]  # GUESS: the integers that bound an index",
            "threads = [\"n\"]  # GUESS: what the index is compared with",
            "args = [",
            "  { name = \"x\", type = \"float*\", length = \"n\" },  # GUESS: the largest index used",
            "  { name = \"factor\", type = \"float\", value = 1.0 },  # GUESS: give a typical value",
            "  { name = \"n\", type = \"int\", value = \"n\" },",
            "]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          int c = X, r = Y; if (r < h && c < w) a[r * w + c] = 0;                          # [ceil_div(w, block_x), ceil_div(h, block_y), 1] # h * w
          int r = X, c = Y; if (r >= h || c >= w) return; a[(size_t)r * w + c] = 0;        # [ceil_div(h, block_x), ceil_div(w, block_y), 1] # h * w
          for (int i = X; i < w; i += gridDim.x * blockDim.x) a[2 * i + 1] = 0;            # [min(ceil_div(w, block_x), 4096), 1, 1]         # 2 * w
          a += blockIdx.x * w; for (int i = threadIdx.x; i < w; i += blockDim.x) a[i] = 0; # [h, 1, 1]                                       # grid_x * w
          int r = X; for (int t = 0; t < 9; t++) if (r < h && 4 * t + 3 < w) a[r * w + 4 * t + 3] = 0; # [ceil_div(h, block_x), 1, 1]       # h * w
          int row = (X) / 32; if (row < h) a[row] = 0;                                     # [ceil_div(32 * h, block_x), 1, 1]               # h
          int i = X; int row = i >> 5; if (row < h) a[row] = 0;                            # [ceil_div(32 * h, block_x), 1, 1]               # h
          int first = blockIdx.x * blockDim.x; if (first + threadIdx.x < h) *a = 0;        # [ceil_div(h, block_x), 1, 1]                    # 1
          """)
  void followsTheIndexArithmetic(String body, String grid, String length) {
    String code =
        body.replace("X", "blockIdx.x * blockDim.x + threadIdx.x")
            .replace("Y", "threadIdx.y + blockDim.y * blockIdx.y");
    KernelDescription draft = described("__global__ void k(float* a, int w, int h) {" + code + "}");
    assertThat(draft.launchGrid()).hasToString(grid);
    assertThat(draft.arguments().get(0).length()).hasToString(length);
  }

  @Test
  void admitsWhenAnIndexCannotBeFollowed() {
    assertThat(draft(Folder.SCALE_SOURCE.replace("x[i] *= factor", "f(x + 4 * i)"), null))
        .contains("could not be followed");
  }

  @Test
  void resolvesTemplatesAliasesStructsAndConstantMemory() {
    KernelDescription draft =
        described(
            """
            typedef unsigned short pixel;
            typedef struct { float gain, bias; double limit; } Levels;
            constexpr int R = 2;
            constexpr int SIDE = 2 * R + 1;
            __constant__ float taps[SIDE][SIDE];
            template <typename T> __global__ void __launch_bounds__(256)
            k(const pixel* __restrict__ in, T out[], Levels levels, int n) {
              extern __shared__ double tile[];
              int i = blockIdx.x * blockDim.x + threadIdx.x;
              if (i < n) out[i] = in[i];
            }
            """);
    assertThat(draft.kernel()).isEqualTo("k<float>");
    assertThat(draft.arguments())
        .map(argument -> argument.type().text())
        .containsExactly("const unsigned short*", "float*", "Levels", "int");
    assertThat(draft.arguments().get(2).scalarBytes(Map.of())).hasSize(16);
    assertThat(draft.constants()).map(Argument::length).hasToString("[25]");
    assertThat(draft.sharedBytes()).hasToString("8 * block_x");
  }

  @Test
  void noticesABlockThatIsBuiltIntoTheSource() {
    String source = Folder.SCALE_SOURCE.replace("blockDim.x", "BLOCK");
    assertThat(described(source).blockMacros()).containsExactly("BLOCK");
    assertThat(described("#define BLOCK 128\n" + source).blocks()).containsExactly(Dim3.of(128));
  }

  @Test
  void namesTheOtherKernels() {
    String source =
        "__global__ void first() {}\n// __global__ void old() {}\n" + Folder.SCALE_SOURCE;
    assertThat(draft(source, null)).contains("kernel = \"first\"", "--kernel also takes scale");
    assertThat(draft(source, "scale")).contains("kernel = \"scale\"\n");
    assertRefused(() -> draft(source, "old"), "no kernel \"old\"; its kernels are first, scale");
    assertRefused(() -> draft("int main() {}", null), "defines no __global__ function");
  }
}
