package dev.warpfit.profiler.description;

import static dev.warpfit.profiler.description.Folder.SCALE;
import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Dim3;
import dev.warpfit.profiler.text.SavedAs;
import dev.warpfit.program.SizeRange;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DescriptionsTest {
  private final Folder folder;

  DescriptionsTest(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  @Test
  void roundsTheGridUpFromTheThreads() {
    KernelDescription scale = folder.describe(SCALE);
    assertThat(scale.name()).isEqualTo("scale");
    assertThat(scale.sizes()).containsExactly(new SizeRange("n", 1, Integer.MAX_VALUE, 1, false));
    assertThat(scale.bindings(Map.of("n", 1001L), Dim3.of(100), Map.of()))
        .containsEntry("grid_x", 11L)
        .containsEntry("grid_y", 1L);
  }

  @Test
  void readsTheOptionalKeys() {
    KernelDescription scale =
        folder.describe(
            SCALE
                + """
                grid = ["min(ceil_div(n, WIDTH * TILE), CAP)"]
                shared_bytes = "4 * WIDTH * HEIGHT"
                block_macros = ["WIDTH", "HEIGHT"]
                blocks = [64, [32, 4]]
                options = ["-use_fast_math", "-O3", "-std", "c++17", "-DREAL=float"]
                ranges = { n = { min = 8, max = 4096, multiple_of = 8 } }
                check = { n = 200 }
                defines = { CAP = 5 }
                [tunables]
                TILE = [1, 2]
                """);
    Map<String, Long> bindings =
        scale.bindings(Map.of("n", 4096L), Dim3.of(32, 4), Map.of("TILE", 2L));
    assertThat(bindings).containsEntry("grid_x", 5L);
    assertThat(scale.sharedBytes().evaluate(bindings)).isEqualTo(512);
    assertThat(scale.macros(Dim3.of(32, 4), Map.of("TILE", 2L)))
        .isEqualTo(Map.of("TILE", 2L, "WIDTH", 32L, "HEIGHT", 4L));
    assertThat(scale.blocks()).containsExactly(Dim3.of(64), Dim3.of(32, 4));
    assertThat(scale.blockDimensions()).isEqualTo(2);
    assertThat(scale.options()).containsExactly("--use_fast_math", "--std=c++17");
    assertThat(scale.defines()).isEqualTo(Map.of("CAP", "5", "REAL", "float"));
    assertThat(scale.sizes()).containsExactly(new SizeRange("n", 8, 4096, 8, false));
    assertThat(scale.checkSizes()).isEqualTo(Map.of("n", 200L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scale.cu        | gone.cu             | scale.toml:1: source: no such file | gone.cu
          threads =       | thread =            | scale.toml:4: unknown key "thread" | threads, grid, args
          length = "n"    | len = "n"           | scale.toml:6: args[0]: unknown key "len" | name, type, length
          length = "n"    | length = "rows"     | unknown name "rows" | n, block_x, block_y, block_z, grid_x
          threads = ["n"] | threads = ["grid_x"]| unknown name "grid_x" | n, block_x
          threads = ["n"] | threads = "n"       | scale.toml:4: threads | must be a list
          threads = ["n"] | threads = [1,1,1,1] | needs 1 to 3 entries | not 4
          threads = ["n"] | ''                  | "threads" is missing | grid
          kernel = "scale"| ''                  | scale.toml | "kernel" is missing
          kernel = "scale"| kernel = scale      | scale.toml:2 | not valid TOML
          kernel = "scale"| kernel = "f(); g"   | kernel | is not a kernel's name
          sizes = ["n"]   | sizes = ["n", "n"]  | sizes[1] | already a size
          sizes = ["n"]   | sizes = ["block_x"] | "block_x" | pick another name
          "float*"        | "flaot*"            | unknown type "flaot*" | float, double
          "float*"        | "float"             | x has a length | should be "float*"
          "float*"        | "float**"           | args[0].type | arrays of pointers
          "factor"        | "x"                 | args[1] | "x" is used twice
          value = "n"     | value = 3000000000  | args[2].value | does not fit a 32-bit integer
          value = "n"     | value = 0.5         | args[2].value | 0.5 does not fit
          """)
  void namesTheCulpritAndTheChoices(String right, String wrong, String culprit, String help) {
    assertRefused(() -> folder.describe(SCALE.replace(right, wrong)), culprit, help);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format = 2                                            | newer than this Warpfit reads (1)
          options = ["--compiler-bindir=cc"]                    | unknown option "--compiler-bindir=cc"; the choices are --use_fast_math
          defines = { A = "1\\n2" }                             | must be one line
          blocks = [[64, 32]]                                   | 64x32 has more than 1024 threads
          ranges = { m = { min = 1 } }                          | unknown key "m"; the choices are n
          ranges = { n = { multiple_of = 3, power_of_two = true } } | no value of n meets
          check = { n = 0 }                                     | check.n: must be from 1
          tunables = { T = [] }                                 | needs 1 to 1024 entries
          tunables = { T = [1], shared_bytes = 4 }              | move "shared_bytes" above the [tunables] line
          shared_bytes = "4 / 0"                                | division by zero
          """)
  void refusesABadOptionalKey(String line, String message) {
    assertRefused(() -> folder.describe(SCALE + line), "scale.toml:10", message);
  }

  @Test
  void saysWhatAWordOfTheCommandLineIsNot() {
    assertRefused(
        () -> Descriptions.resolve("gone.toml"), "gone.toml: no such file or bundled kernel");
    assertRefused(() -> folder.describe("\n"), "scale.toml: is empty");
    assertRefused(() -> Descriptions.resolve(folder.path().toString()), "is a directory");
    assertRefused(
        () -> Descriptions.read(folder.write("k.cu", Folder.SCALE_SOURCE)),
        "is a source",
        "tuner init");
  }

  @Test
  void limitsSizeNestingAndCombinations() {
    assertRefused(() -> folder.describe(SCALE + "#".repeat(1 << 20)), "limit of 1 MiB");
    assertRefused(() -> folder.describe("a = " + "[".repeat(100_000)), "nested too deeply");
    String tunables = "[tunables]\n";
    for (int i = 0; i < 20; i++) {
      tunables += "T" + i + " = [0, 1]\n";
    }
    String tooMany = SCALE + tunables;
    assertRefused(() -> folder.describe(tooMany), "T19", "limit of 1000000");
  }

  @ParameterizedTest
  @EnumSource
  void meansTheSameHoweverItWasSaved(SavedAs form) {
    String clean = folder.describe(SCALE).fingerprint();
    Path saved = folder.write("saved.toml", form.bytes("# à l'échelle\n" + SCALE));
    assertThat(Descriptions.read(saved).fingerprint()).isEqualTo(clean);
  }

  @Test
  void theFingerprintFollowsEveryChangeOfMeaning() {
    List<String> texts =
        List.of(
            SCALE,
            SCALE.replace("2.0", "3.0"),
            SCALE.replace("length = \"n\"", "length = \"n + 1\""),
            SCALE.replace("length = \"n\"", "length = \"n\", contents = \"zeros\""),
            SCALE + "constraints = [\"block_x > 32\"]",
            SCALE + "options = [\"--use_fast_math\"]",
            SCALE + "defines = { A = 1 }",
            SCALE + "tunables = { A = [1] }");
    assertThat(texts.stream().map(text -> folder.describe(text).fingerprint()))
        .doesNotHaveDuplicates();
  }
}
