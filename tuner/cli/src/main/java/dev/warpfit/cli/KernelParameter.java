package dev.warpfit.cli;

import dev.warpfit.profiler.Origins;
import dev.warpfit.program.Program;
import java.io.PrintWriter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The first parameter of a command that reads a stored program, with {@code --profiles}. */
public final class KernelParameter {
  @Parameters(
      index = "0",
      paramLabel = "KERNEL",
      description = "A profiled kernel's name, a bundled name, or a description file.")
  private String kernel = "";

  @Mixin private ProfilesOption profiles = new ProfilesOption();

  public KernelParameter() {}

  /** Returns the stored program, unless it is older than its source. */
  public Program program(PrintWriter err) {
    return new Origins(profiles.directory(), warning -> err.println("warning: " + warning))
        .current(kernel);
  }
}
