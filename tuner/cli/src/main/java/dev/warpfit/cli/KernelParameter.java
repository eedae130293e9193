package dev.warpfit.cli;

import dev.warpfit.program.Program;
import dev.warpfit.program.Programs;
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

  /** Returns the stored program. */
  public Program program(PrintWriter err) {
    return Programs.find(kernel, profiles.directory());
  }
}
