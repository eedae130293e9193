package dev.warpfit.profiler.timings;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import java.util.Optional;
import java.util.regex.Pattern;

/** Matches the names that drivers give GPUs, such as NVIDIA A100-PCIE-40GB, to the catalogue's. */
public final class GpuNames {
  /** Words for a board's form and memory. "Ti" or "Laptop" would make it another chip. */
  private static final Pattern BOARD =
      Pattern.compile("(?i)[-_ ](?:pcie|sxm[0-9]?|hbm[0-9]e?|[0-9]+ ?gb)(?![a-z0-9])");

  private GpuNames() {}

  /** Returns the catalogued GPU of that name, or else another board with the same chip. */
  public static Optional<GpuSpec> find(String name) {
    String plain = name.replaceAll("\\h", " ");
    return Catalogue.named(plain).or(() -> Catalogue.named(BOARD.matcher(plain).replaceAll("")));
  }

  /** Returns whether a name in a file stands for the GPU, which need not be catalogued. */
  public static boolean denotes(String name, GpuSpec gpu) {
    return Catalogue.sameName(name, gpu.name())
        || find(name).filter(found -> found.name().equals(gpu.name())).isPresent();
  }
}
