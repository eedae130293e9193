package dev.warpfit.kernels.hardcases;

import dev.warpfit.DeviceArray;
import dev.warpfit.DeviceInts;
import dev.warpfit.DeviceLongs;
import dev.warpfit.Gpu;
import dev.warpfit.kernels.Backend;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Sieves a block with four launches. Only the block's tables go to the device, and only three
 * counts and the candidates come back. Threads take turns with one set of arrays, and approximate
 * and confirm other blocks meanwhile.
 */
final class GpuSieve implements Sieve {
  private final Backend backend;
  private final String filterKernel;
  private final String refineKernel;
  private final List<DeviceArray> arrays = new ArrayList<>();
  private final DeviceLongs tables;
  private final DeviceLongs values;
  private final DeviceLongs slopes;
  private final DeviceLongs curvatures;
  private final DeviceInts keptIntervals;
  private final DeviceInts keptParts;
  private final DeviceLongs candidates;
  private final DeviceInts count;

  GpuSieve(Backend backend, ExistenceTest test) {
    this.backend = backend;
    String name = test.name().toLowerCase(Locale.ROOT);
    filterKernel = "hardcases/" + name;
    refineKernel = "hardcases/refine_" + name;
    Gpu gpu = backend.gpu();
    try {
      tables = own(gpu.longs(DifferenceTables.WORDS));
      values = own(gpu.longs(2L * Shape.MAX_INTERVALS));
      slopes = own(gpu.longs(2L * Shape.MAX_INTERVALS));
      curvatures = own(gpu.longs(2L * Shape.MAX_INTERVALS));
      keptIntervals = own(gpu.ints(Shape.MAX_INTERVALS));
      keptParts = own(gpu.ints((long) Shape.PARTS * Shape.MAX_INTERVALS));
      candidates = own(gpu.longs(CAPACITY));
      count = own(gpu.ints(1));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public synchronized Optional<long[]> candidates(Block block) {
    tables.upload(block.tables().words());
    backend
        .kernel("hardcases/polynomials")
        .launch(tables, values, slopes, curvatures, block.intervals());
    int found = scan(block, refine(block, filter(block)));
    if (found > CAPACITY) {
      return Optional.empty();
    }
    long[] offsets = candidates.slice(0, found).download();
    Arrays.sort(offsets);
    return Optional.of(offsets);
  }

  @Override
  public void close() {
    arrays.forEach(DeviceArray::close);
  }

  private int filter(Block block) {
    Band band = block.intervalBand();
    return appended(
        filterKernel,
        values,
        slopes,
        curvatures,
        block.intervals(),
        band.length(),
        band.margin(),
        band.width(),
        keptIntervals,
        count);
  }

  private int refine(Block block, int intervals) {
    Band band = block.partBand();
    return appended(
        refineKernel,
        values,
        slopes,
        curvatures,
        keptIntervals,
        intervals,
        band.length(),
        band.margin(),
        band.width(),
        keptParts,
        count);
  }

  private int scan(Block block, int parts) {
    return appended(
        "hardcases/scan",
        values,
        slopes,
        curvatures,
        keptParts,
        parts,
        block.shape().partLength(),
        block.inputs(),
        block.ceiling().high(),
        block.ceiling().low(),
        candidates,
        CAPACITY,
        count);
  }

  /** Launches a kernel that appends to a list, and returns how many entries it had for it. */
  private int appended(String kernel, Object... arguments) {
    count.zero();
    backend.kernel(kernel).launch(arguments);
    return count.download()[0];
  }

  private <A extends DeviceArray> A own(A array) {
    arrays.add(array);
    return array;
  }
}
