package dev.warpfit.kernels.cli;

import dev.warpfit.NoGpuException;
import dev.warpfit.kernels.Backend;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --on} option, as a picocli mixin. */
public final class BackendOption {
  enum Place {
    GPU,
    EMULATOR,
    CPU
  }

  @Option(
      names = "--on",
      paramLabel = "gpu|emulator|cpu",
      description = "Where to compute. Default: the GPU, else the CPU.")
  private @Nullable Place place;

  /** Opens the backend, and names it on {@code err} if the user left the choice open. */
  public Backend open(PrintWriter err) {
    if (place == null) {
      err.println("Running on the CPU.");
    } else if (place != Place.CPU) {
      throw new NoGpuException("this build runs on the CPU only");
    }
    return Backend.cpu();
  }
}
