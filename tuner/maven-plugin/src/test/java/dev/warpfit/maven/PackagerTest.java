package dev.warpfit.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.device.Cubins;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagerTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path directory) {
    project = new Project(directory.resolve("my project"));
  }

  @Test
  void profilesAKernelAgainOnlyWhenItsCodeChanges() throws IOException {
    project.addKernel("arrays/fill", "7");
    assertThat(build(80, 86)).contains("Profiling arrays/fill.");
    Program first = Programs.find("arrays/fill", project.programs());
    assertThat(project.packaged())
        .containsExactlyInAnyOrder(
            "arrays/fill.json", Cubins.path(first, 0, 80), Cubins.path(first, 0, 86));

    Path cubin = project.programs().resolve(Cubins.path(first, 0, 86));
    Files.setLastModifiedTime(cubin, FileTime.fromMillis(0));
    project.addKernel("arrays/fill", "7 // a comment");
    assertThat(build(86)).containsExactly("arrays/fill is up to date.");
    assertThat(project.packaged()).hasSize(2);
    assertThat(Files.getLastModifiedTime(cubin).toMillis()).isZero();

    project.addKernel("arrays/fill", "12345");
    assertThat(build(86)).contains("Profiling arrays/fill.");
    Program second = Programs.find("arrays/fill", project.programs());
    assertThat(second.variants().get(0).ptx()).contains("12345");
    assertThat(project.packaged())
        .containsExactlyInAnyOrder("arrays/fill.json", Cubins.path(second, 0, 86));
  }

  @Test
  void aDamagedProgramIsMadeAgainAndADeletedKernelLeavesTheJar() throws IOException {
    project.addKernel("fill", "7");
    Files.createDirectories(project.profiles());
    Files.writeString(project.profiles().resolve("fill.json"), "{\"format\":1,");
    build();
    assertThat(project.packaged()).containsExactly("fill.json");

    Files.delete(project.sources().resolve("fill.toml"));
    assertThat(build()).singleElement().asString().startsWith("There is no kernel description");
    assertThat(project.programs()).doesNotExist();
  }

  @Test
  void hiddenFilesAreNoDescriptions() throws IOException {
    project.addKernel("fill", "7");
    project.addKernel(".backup/fill", "7");
    Files.writeString(project.sources().resolve("._fill.toml"), "\0\0");
    assertThat(SourceTree.read(project.sources()))
        .singleElement()
        .matches(found -> found.name().equals("fill"));
  }

  @Test
  void twoDescriptionsOfOneNameAreRefused() throws IOException {
    project.addKernel("fill", "7");
    Files.writeString(project.sources().resolve("fill.t1.json"), "{}");
    assertThatThrownBy(this::build)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("would both be named fill");
  }

  @Test
  void architecturesAreSpelledAsCompilersSpellThem() {
    assertThat(Architectures.parse(" 80, 8.6;SM_90\n80 ")).containsExactly(80, 86, 90);
    assertThat(Architectures.parse("all")).isEqualTo(Catalogue.architectures());
    assertThat(Architectures.parse("none")).isEmpty();
    assertThatThrownBy(() -> Architectures.parse("80,ampere"))
        .hasMessageContainingAll("'ampere'", "86");
  }

  private List<String> build(Integer... architectures) throws IOException {
    List<String> log = new ArrayList<>();
    new Packager(
            project.profiles(),
            List.of(architectures),
            Duration.ofMinutes(1),
            (level, line) -> log.add(line))
        .run(project.sources(), project.classes());
    return log;
  }
}
