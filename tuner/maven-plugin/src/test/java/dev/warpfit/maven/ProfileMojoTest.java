package dev.warpfit.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the profiling JVM's failures reach Maven. .ci/install-check runs a whole build. */
class ProfileMojoTest {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final ProfileMojo mojo = new ProfileMojo();
  private final List<String> log = new ArrayList<>();
  private Project project;

  @BeforeEach
  void configure(@TempDir Path directory) {
    project = new Project(directory);
    mojo.sourceDirectory = project.sources().toFile();
    mojo.profilesDirectory = project.profiles().toFile();
    mojo.classesDirectory = project.classes().toFile();
    mojo.setLog(
        new SystemStreamLog() {
          @Override
          public void info(CharSequence line) {
            log.add("info " + line);
          }

          @Override
          public void warn(CharSequence line) {
            log.add("warn " + line);
          }
        });
  }

  @Test
  void aCompileErrorFailsTheBuildWithTheCompilersMessage() throws IOException {
    project.addKernel("fill", "missing");
    assertThatThrownBy(() -> mojo.run(CLASS_PATH))
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContainingAll("fill.cu(4)", "\"missing\" is undefined");
    assertThat(log).containsExactly("info Profiling fill.");
  }

  @Test
  void aProfilerThatDiesFailsTheBuild() {
    mojo.jvmOptions = List.of("-XX:NoSuchOption");
    assertThatThrownBy(() -> mojo.run(CLASS_PATH))
        .isInstanceOf(MojoExecutionException.class)
        .hasMessageContaining("status 1");
    assertThat(log).anyMatch(line -> line.startsWith("warn") && line.contains("NoSuchOption"));
  }
}
