package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.Extent;
import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.Launch;
import dev.warpfit.emulator.RunOptions;
import dev.warpfit.emulator.syntax.Routine;
import dev.warpfit.emulator.syntax.Variable;
import java.util.List;

/** Refuses the launches that every GPU would refuse. */
final class LaunchLimits {
  private static final Extent MAX_BLOCK = new Extent(1024, 1024, 64);
  private static final Extent MAX_GRID = new Extent(Integer.MAX_VALUE, 65_535, 65_535);
  private static final int MAX_THREADS = 1024;
  private static final int MAX_SHARED_BYTES = 227 * 1024;

  private LaunchLimits() {}

  static void check(Program program, Launch launch, RunOptions options) {
    Routine kernel = program.kernel;
    Extent block = launch.block();
    if (!fits(launch.grid(), 1, MAX_GRID)) {
      throw invalid("the grid " + launch.grid() + " is not between (1, 1, 1) and " + MAX_GRID);
    }
    if (!fits(block, 1, MAX_BLOCK)) {
      throw invalid("the block " + block + " is not between (1, 1, 1) and " + MAX_BLOCK);
    }
    long limit = Math.min(MAX_THREADS, kernel.maxThreads().orElse(MAX_BLOCK).count());
    if (block.count() > limit) {
      throw invalid(
          "the block "
              + block
              + " has more than the "
              + limit
              + " threads that "
              + kernel.name()
              + " allows");
    }
    if (!kernel.requiredThreads().orElse(block).equals(block)) {
      throw invalid(
          kernel.name() + " requires the block " + kernel.requiredThreads().orElseThrow());
    }
    long sharedBytes = (long) program.staticSharedBytes() + launch.dynamicSharedBytes();
    if (launch.dynamicSharedBytes() < 0 || sharedBytes > MAX_SHARED_BYTES) {
      throw invalid(
          sharedBytes + " bytes of shared memory are not between 0 and " + MAX_SHARED_BYTES);
    }
    Extent last = new Extent(launch.grid().x() - 1, launch.grid().y() - 1, launch.grid().z() - 1);
    for (Extent index : options.blocks().orElse(List.of())) {
      if (!fits(index, 0, last)) {
        throw invalid("block " + index + " is outside the grid " + launch.grid());
      }
    }
    checkArguments(kernel, launch.arguments());
  }

  private static void checkArguments(Routine kernel, List<byte[]> arguments) {
    List<Variable> parameters = kernel.parameters();
    if (arguments.size() != parameters.size()) {
      throw invalid(
          kernel.name() + " takes " + parameters.size() + " arguments, not " + arguments.size());
    }
    for (int i = 0; i < parameters.size(); i++) {
      long bytes = parameters.get(i).bytes();
      if (arguments.get(i).length != bytes) {
        throw invalid(
            "argument "
                + (i + 1)
                + " of "
                + kernel.name()
                + " takes "
                + bytes
                + " bytes, not "
                + arguments.get(i).length);
      }
    }
  }

  private static boolean fits(Extent extent, int least, Extent most) {
    return Math.min(extent.x(), Math.min(extent.y(), extent.z())) >= least
        && extent.x() <= most.x()
        && extent.y() <= most.y()
        && extent.z() <= most.z();
  }

  private static KernelFault invalid(String problem) {
    return new KernelFault(KernelFault.Kind.INVALID_LAUNCH, problem);
  }
}
