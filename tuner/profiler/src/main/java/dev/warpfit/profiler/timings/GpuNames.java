package dev.warpfit.profiler.timings;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import java.util.Optional;

/** Matches the names that drivers give GPUs, such as NVIDIA A100-PCIE-40GB, to the catalogue's. */
public final class GpuNames {
  private GpuNames() {}

  /** Returns the catalogued GPU of that name, or else another board with the same chip. */
  public static Optional<GpuSpec> find(String name) {
    return Catalogue.ofBoard(name.replaceAll("\\h", " "));
  }

  /** Returns whether a name in a file stands for the GPU, which need not be catalogued. */
  public static boolean denotes(String name, GpuSpec gpu) {
    return Catalogue.sameName(name, gpu.name())
        || find(name).filter(found -> found.name().equals(gpu.name())).isPresent();
  }
}
