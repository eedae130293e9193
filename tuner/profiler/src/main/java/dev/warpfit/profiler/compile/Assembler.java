package dev.warpfit.profiler.compile;

import dev.warpfit.WarpfitException;
import dev.warpfit.program.Resources;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Assembles PTX for one architecture with the ptxas inside NVRTC.
 *
 * <p>The stored PTX is what a driver compiles at launch, so its resources are the ones that count,
 * and assembling it costs a fraction of compiling the source again. NVRTC takes only C++, so the
 * PTX travels as inline assembly that closes the function around it, and opens another at its end.
 */
final class Assembler {
  private static final String CARRIER =
      """
      extern "C" __global__ void warpfit_carrier() { asm volatile(R"warpfit(ret; }
      %s
      .func warpfit_carrier_end() {)warpfit"); }
      """;
  private static final Pattern HEADER =
      Pattern.compile("(?m)^\\h*\\.(version|target|address_size)\\b.*");

  private static final int MAX_STATIC_SHARED_BYTES = 48 << 10;

  private Assembler() {}

  static CompletableFuture<Outcome<byte[]>> assemble(Ptx ptx, int computeCapability) {
    String body = HEADER.matcher(ptx.text()).replaceAll("");
    return Nvrtc.cubin(
        CARRIER.replace("%s", body),
        List.of("--gpu-architecture=sm_" + computeCapability, "--minimal", "--ptxas-options=-v"));
  }

  /** Reads one kernel's resources from the log of a successful run. */
  static Resources resources(String log, String entry) {
    int start = log.indexOf("Compiling entry function '" + entry + "'");
    int used = start < 0 ? -1 : log.indexOf(": Used ", start);
    if (used < 0) {
      throw new WarpfitException(
          "the CUDA compiler reported no resources for " + entry + ":\n" + log);
    }
    String report = log.substring(start, used) + log.substring(used).lines().findFirst().orElse("");
    return new Resources(
        figure(report, "registers"),
        figure(report, "bytes smem"),
        figure(report, "bytes spill stores"));
  }

  /** Returns the log of a failed run. NVRTC's has no error when shared memory is the cause. */
  static String failure(Outcome<?> failed, String entry) {
    if (!failed.errors().isEmpty()) {
      return failed.log();
    }
    int shared = figure(failed.log(), "bytes smem");
    return shared > MAX_STATIC_SHARED_BYTES
        ? "error: "
            + entry
            + " has "
            + shared
            + " bytes of fixed __shared__ arrays; the limit is "
            + MAX_STATIC_SHARED_BYTES
        : "error: ptxas refused " + entry + " and gave no reason";
  }

  private static int figure(String report, String unit) {
    Matcher figure = Pattern.compile("(\\d+) " + unit).matcher(report);
    return figure.find() ? Integer.parseInt(figure.group(1)) : 0;
  }
}
