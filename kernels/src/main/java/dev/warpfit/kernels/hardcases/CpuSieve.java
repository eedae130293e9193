package dev.warpfit.kernels.hardcases;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Sieves a block on the calling thread. With no test, it scans every input. */
record CpuSieve(@Nullable ExistenceTest test) implements Sieve {
  @Override
  public Optional<long[]> candidates(Block block) {
    Found found = new Found();
    DifferenceTables tables = block.tables().copy();
    int length = block.shape().intervalLength();
    for (long start = 0; start < block.inputs(); start += length) {
      if (keeps(block.intervalBand(), tables.parabola())
          && !refine(block, tables.parabola(), start, found)) {
        return Optional.empty();
      }
      tables.step();
    }
    return Optional.of(Arrays.copyOf(found.offsets, found.count));
  }

  private boolean refine(Block block, Parabola interval, long start, Found found) {
    int length = block.shape().partLength();
    for (int offset = 0; offset < block.shape().intervalLength(); offset += length) {
      Parabola part = interval.from(offset);
      int inputs = (int) Math.min(length, block.inputs() - start - offset);
      if (keeps(block.partBand(), part)
          && !part.scan(inputs, block.ceiling(), start + offset, found)) {
        return false;
      }
    }
    return true;
  }

  private boolean keeps(Band band, Parabola parabola) {
    return test == null || !band.clears(parabola, test);
  }

  /** Takes offsets until it is full. */
  private static final class Found implements LongPredicate {
    private final long[] offsets = new long[CAPACITY];
    private int count;

    @Override
    public boolean test(long offset) {
      if (count == CAPACITY) {
        return false;
      }
      offsets[count++] = offset;
      return true;
    }
  }
}
