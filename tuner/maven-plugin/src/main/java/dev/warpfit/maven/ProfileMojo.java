package dev.warpfit.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.warpfit.profiler.Profiler;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/**
 * Profiles the kernels that have changed, and puts the programs and machine code of all among the
 * application's classes.
 *
 * <p>The work is done in a JVM of its own. A native library such as the CUDA compiler can belong to
 * only one class loader, and Maven may make several for one plugin.
 */
@Mojo(name = "profile", defaultPhase = LifecyclePhase.GENERATE_RESOURCES, threadSafe = true)
public final class ProfileMojo extends AbstractMojo {
  /** Where the descriptions are. A kernel's name is its path below here, without the ending. */
  @Parameter(defaultValue = "${project.basedir}/src/main/cuda")
  File sourceDirectory = new File("src/main/cuda");

  /** Where programs and samples are kept between builds, as by {@code tuner profile --profiles}. */
  @Parameter(property = "warpfit.profiles", defaultValue = "${project.build.directory}/warpfit")
  File profilesDirectory = new File("target/warpfit");

  /**
   * The compute capabilities to package machine code for, such as {@code 80,86}: or {@code all}
   * that are catalogued, or {@code none}. The PTX is always packaged.
   */
  @Parameter(property = "warpfit.architectures", defaultValue = "all")
  String architectures = "all";

  /** How long to search each kernel whose tunables are too many to finish. */
  @Parameter(property = "warpfit.budgetSeconds")
  int budgetSeconds = Profiler.DEFAULT_BUDGET_SECONDS;

  /** Options for the profiling JVM, such as {@code -Xmx4g}. */
  @Parameter List<String> jvmOptions = List.of();

  /** Whether to do nothing. */
  @Parameter(property = "warpfit.skip")
  boolean skip;

  @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true)
  File classesDirectory = new File("target/classes");

  @Parameter(defaultValue = "${plugin.artifacts}", readonly = true)
  List<Artifact> pluginArtifacts = List.of();

  /** For Maven. */
  public ProfileMojo() {}

  @Override
  public void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Profiling is skipped.");
      return;
    }
    run(
        pluginArtifacts.stream()
            .map(artifact -> artifact.getFile().getPath())
            .collect(joining(File.pathSeparator)));
  }

  void run(String classPath) throws MojoExecutionException, MojoFailureException {
    List<String> failure = new ArrayList<>();
    int status;
    try {
      Process process = new ProcessBuilder(command(classPath)).redirectErrorStream(true).start();
      try (BufferedReader output = process.inputReader(UTF_8)) {
        output.lines().forEach(line -> relay(line, failure));
        status = process.onExit().join().exitValue();
      } finally {
        process.destroy();
      }
    } catch (IOException e) {
      throw new MojoExecutionException("cannot run the profiler: " + e.getMessage(), e);
    }
    if (!failure.isEmpty()) {
      throw new MojoFailureException(String.join("\n", failure));
    }
    if (status != 0) {
      throw new MojoExecutionException("the profiler ended with status " + status);
    }
  }

  private List<String> command(String classPath) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(
        List.of(
            "-cp",
            classPath,
            PackagerMain.class.getName(),
            sourceDirectory.getPath(),
            profilesDirectory.getPath(),
            classesDirectory.getPath(),
            architectures,
            Integer.toString(budgetSeconds)));
    return command;
  }

  private void relay(String line, List<String> failure) {
    if (line.startsWith(Level.INFO.mark())) {
      getLog().info(Level.INFO.text(line));
    } else if (line.startsWith(Level.FAILURE.mark())) {
      failure.add(Level.FAILURE.text(line));
    } else {
      getLog().warn(Level.WARNING.text(line));
    }
  }
}
