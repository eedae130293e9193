package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.Gpu;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The {@code --gpu} option, as a mixin. */
public final class GpuOption {
  private static final String DEFAULT = "a100";

  @Option(
      names = "--gpu",
      paramLabel = "GPU",
      split = ",",
      description =
          "A name that `gpus` lists, or a file that describes a GPU. Default: the attached GPU, else "
              + DEFAULT
              + ".")
  private List<String> names = new ArrayList<>();

  public GpuOption() {}

  /** Returns whether the user named a GPU. */
  public boolean isGiven() {
    return !names.isEmpty();
  }

  /** Returns the named GPUs. With none named, it says on {@code err} which one stands in. */
  public List<GpuSpec> all(PrintWriter err) {
    if (isGiven()) {
      return names.stream().map(name -> Catalogue.find(name.strip())).toList();
    }
    Optional<GpuSpec> attached = Gpu.attached();
    if (attached.isPresent()) {
      err.println("Using the attached GPU, " + attached.get().name() + ".");
      return List.of(attached.get());
    }
    err.println("No --gpu given and none attached: using the default, " + DEFAULT + ".");
    return List.of(Catalogue.find(DEFAULT));
  }

  /** Returns the GPU of a command that takes only one. */
  public GpuSpec one(PrintWriter err) {
    if (names.size() > 1) {
      throw new BadInputException("this command takes one GPU, but --gpu names " + names.size());
    }
    return all(err).get(0);
  }
}
