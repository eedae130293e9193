package dev.warpfit.suite.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpfit.suite.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a source or a T1 file that the project has never seen, to a choice. */
class UsersFilesTest {
  private static final String SOURCE =
      """
      #ifndef skew
      #define skew 0
      #endif
      __global__ void brighten(float* image, int width, int height) {
        int x = blockIdx.x * blockDim.x + threadIdx.x;
        int y = blockIdx.y * blockDim.y + threadIdx.y;
        if (x < width && y < height) image[y * width + x] += blockDim.x == 64 ? 1 + skew : 1;
      }
      """;

  /** As in published files, the size is fixed, and far too large to emulate whole. */
  private static final String T1 =
      """
      {
        "ConfigurationSpace": {"TuningParameters": [
          {"Name": "block_size_x", "Type": "int", "Values": "[16, 32, 64]"},
          {"Name": "block_size_y", "Type": "int", "Values": "[4, 8]"},
          {"Name": "skew", "Type": "int", "Values": "[1]"},
          {"Name": "spare", "Type": "int", "Values": "%s"}
        ]},
        "KernelSpecification": {
          "Language": "CUDA", "KernelName": "brighten", "KernelFile": "brighten.cu",
          "LocalSize": {"X": "block_size_x", "Y": "block_size_y"}, "ProblemSize": [8190, 8190],
          "Arguments": [
            {"Name": "image", "Type": "float", "MemoryType": "Vector", "Size": %s},
            {"Name": "width", "Type": "int32", "MemoryType": "Scalar", "FillValue": 8190},
            {"Name": "height", "Type": "int32", "MemoryType": "Scalar", "FillValue": 8190}
          ]
        }
      }
      """;

  private final Path directory;
  private final Path source;

  UsersFilesTest(@TempDir Path directory) throws IOException {
    this.directory = directory;
    source = Files.writeString(directory.resolve("brighten.cu"), SOURCE);
  }

  private Invocation profileT1(String spares, int length, int budget) throws IOException {
    Path file =
        Files.writeString(directory.resolve("brighten.t1.json"), T1.formatted(spares, length));
    return Invocation.of("profile", file, "--profiles", directory, "--budget", budget);
  }

  private JsonNode choose(String first, String second) throws IOException {
    return Invocation.of(
            "choose",
            "brighten",
            first,
            second,
            "--gpu=t4",
            "--all",
            "--json",
            "--profiles",
            directory)
        .jsonLines()
        .get(0);
  }

  @Test
  void initPrintsOrWritesItsDraftButOverwritesNothing() throws IOException {
    Path draft = directory.resolve("brighten.toml");
    String printed = Invocation.of("init", source).result();
    assertThat(Invocation.of("init", source, "-o", draft).result()).isEmpty();
    assertThat(draft).hasContent(printed);

    Files.writeString(draft, "mine");
    Invocation.of("init", source, "-o", draft).assertRefused("exists already");
    assertThat(draft).hasContent("mine");
    Invocation.of("init", directory.resolve("gone.cu")).assertRefused("gone.cu: no such file");
  }

  @Test
  @Tag("slow")
  void aDraftProfilesAsItIs() throws IOException {
    Path draft = directory.resolve("drafts").resolve("brighten.toml");
    Files.createDirectory(draft.getParent());
    Invocation.of("init", source, "-o", draft).result();
    Invocation.of("profile", draft, "--profiles", directory).result();

    JsonNode choice = choose("width=10007", "height=13");
    assertThat(choice.at("/block/0").asInt() * choice.at("/grid/0").asInt())
        .isBetween(10_007, 11_030);
    assertThat(choice.at("/block/1").asInt() * choice.at("/grid/1").asInt()).isBetween(13, 1024);
  }

  @Test
  @Tag("slow")
  void aT1FileOfOneLargeSizeIsCheckedAtItsCorners() throws IOException {
    Invocation profile = profileT1("[0]", 8190 * 8190, 60);
    assertThat(profile.result())
        .contains("Tried all 6", "kept 4", "Dropped 64x4", "wrong result", "image[0]");
    assertThat(profile.err()).contains("only the corners");
    assertThat(choose("size_x=8190", "size_y=8190").get("ranking")).hasSize(4);
  }

  @Test
  @Tag("slow")
  void theFarCornerShowsAnArrayToBeTooShort() throws IOException {
    profileT1("[0]", 8190 * 8190 - 1, 60).assertRefused("every block shape", "image");
  }

  @Test
  @Tag("slow")
  void aLargeSpaceIsSearchedForTheBudgetAndSaysHowFar() throws IOException {
    assertThat(profileT1("range(1000)", 8190 * 8190, 1).result())
        .containsPattern("Tried \\d+ of 6000 configurations \\(\\d+\\.\\d%");
  }
}
