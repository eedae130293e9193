package dev.warpfit.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.warpfit.hardware.Figure;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.program.Program;
import dev.warpfit.program.Resources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times the block-size search of the toolkit's {@code cuda_occupancy.h}, in a child process. */
final class NvidiaCalculator {
  private static final List<Figure> FIGURES =
      List.of(
          Figure.COMPUTE_CAPABILITY,
          Figure.SM_COUNT,
          Figure.MAX_WARPS_PER_SM,
          Figure.SHARED_BYTES_PER_SM,
          Figure.SHARED_BYTES_PER_BLOCK,
          Figure.RESERVED_SHARED_BYTES);

  private final String executable;

  NvidiaCalculator() throws IOException, InterruptedException {
    Path module = Path.of(System.getProperty("warpfit.root", "."), "suite", "benchmarks");
    String source = module.resolve("src/main/c/best_block_size.c").toString();
    String include = System.getenv().getOrDefault("CUDA_HOME", "/usr/local/cuda") + "/include";
    executable = module.resolve("target/best_block_size").toString();
    run(List.of("gcc", "-O2", "-I" + include, source, "-o", executable));
  }

  /** Returns the time of one call, for the resources of the program's kernel on that GPU. */
  double nanoseconds(Program program, GpuSpec gpu) throws IOException, InterruptedException {
    Resources resources =
        program.variants().get(0).resourcesAt(gpu.computeCapability()).orElseThrow();
    List<String> command = new ArrayList<>(List.of(executable));
    FIGURES.forEach(figure -> command.add(String.valueOf((int) gpu.figure(figure))));
    command.add(String.valueOf(resources.registers()));
    command.add(String.valueOf(resources.staticSharedBytes()));
    return Double.parseDouble(run(command));
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), US_ASCII);
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return output;
  }
}
