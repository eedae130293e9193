package dev.warpfit.kernels.cli;

import dev.warpfit.Gpu;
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
      Backend best = Backend.best();
      err.println(
          best.isCpu()
              ? "Running on the CPU: there is no usable GPU."
              : "Running on the GPU " + best + ".");
      return best;
    }
    return switch (place) {
      case GPU -> Backend.owning(Gpu.open());
      case EMULATOR -> Backend.owning(Gpu.emulated());
      case CPU -> Backend.cpu();
    };
  }
}
