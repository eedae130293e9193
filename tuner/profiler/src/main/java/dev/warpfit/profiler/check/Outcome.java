package dev.warpfit.profiler.check;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.AccessObserver;
import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.RunOptions;
import dev.warpfit.profiler.description.Comparison;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.profiler.workload.Workload;
import dev.warpfit.program.ScalarType;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What came of running a grid, or its {@link Corners}, with all checks on. */
sealed interface Outcome {
  /** The run was cut short. */
  record Faulted(KernelFault fault) implements Outcome {}

  /** The run ended, after so many warp instructions. */
  record Finished(long instructions, List<Output> outputs) implements Outcome {
    Optional<String> difference(Finished expected, boolean bySum) {
      return IntStream.range(0, outputs.size())
          .mapToObj(i -> outputs.get(i).difference(expected.outputs.get(i), bySum))
          .flatMap(Optional::stream)
          .findFirst();
    }

    boolean sameBytes(Finished other) {
      return IntStream.range(0, outputs.size())
          .allMatch(i -> outputs.get(i).after().sameBytes(other.outputs.get(i).after()));
    }

    long coverage(boolean bySum) {
      return outputs.stream().mapToLong(output -> output.coverage(bySum)).sum();
    }
  }

  /**
   * Threads past the edge of a tile often compute on unwritten shared memory and discard the
   * result. Such reads pass if the outputs are the same whatever was left there.
   */
  static Outcome of(Subject subject, Sizes sizes, long budget, boolean cornersOnly) {
    RunOptions whole = RunOptions.DEFAULT.withCounting(false).withChecks(true).withBudget(budget);
    RunOptions options = cornersOnly ? whole.withBlocks(Corners.of(subject, sizes)) : whole;
    Outcome strict = of(subject, sizes, options);
    if (!(strict instanceof Faulted faulted)
        || faulted.fault.kind() != KernelFault.Kind.UNWRITTEN_SHARED) {
      return strict;
    }
    Outcome zeroed = of(subject, sizes, options.withLeftover(0));
    // As floats these bytes are NaN, huge and hugely negative; as integers, -1, huge and negative.
    boolean harmless =
        zeroed instanceof Finished expected
            && IntStream.of(0xff, 0x7f, 0xfe)
                .allMatch(
                    leftover ->
                        of(subject, sizes, options.withLeftover(leftover)) instanceof Finished run
                            && run.sameBytes(expected));
    return harmless ? zeroed : strict;
  }

  private static Outcome of(Subject subject, Sizes sizes, RunOptions options) {
    Workload workload = new Workload(subject, sizes);
    List<Writes> writes =
        workload.arrays().stream()
            .filter(array -> !array.argument().isConst())
            .filter(array -> array.argument().comparison() != Comparison.NONE)
            .map(array -> new Writes(array, new BitSet(), new BitSet()))
            .toList();
    AccessObserver observer =
        (site, block, warp, kind, bytes, lanes, addresses) -> {
          if (kind != AccessKind.LOAD) {
            writes.forEach(each -> each.mark(kind, bytes, lanes, addresses));
          }
        };
    try {
      long instructions = workload.run(options.withObserver(observer)).instructions();
      if (options.blocks().isPresent()) {
        return new Finished(
            instructions, writes.stream().map(each -> each.excerpt(workload)).toList());
      }
      List<Elements> after = writes.stream().map(each -> each.read(workload)).toList();
      workload.reset();
      List<Output> outputs = new ArrayList<>();
      for (int i = 0; i < writes.size(); i++) {
        Writes each = writes.get(i);
        Elements before = each.updated.isEmpty() ? after.get(i) : each.read(workload);
        outputs.add(
            new Output(
                each.array.argument(), before, after.get(i), each.stored, each.updated, false));
      }
      return new Finished(instructions, outputs);
    } catch (KernelFault fault) {
      return new Faulted(fault);
    }
  }

  /** Notes which elements of an array a run writes. */
  record Writes(Workload.Array array, BitSet stored, BitSet updated) {
    void mark(AccessKind kind, int bytes, int lanes, long[] addresses) {
      int shift = Integer.numberOfTrailingZeros(array.argument().signature().element().bytes());
      long start = array.allocation().address();
      long length = array.allocation().bytes();
      BitSet marks = kind == AccessKind.STORE ? stored : updated;
      for (int rest = lanes; rest != 0; rest &= rest - 1) {
        long offset = addresses[Integer.numberOfTrailingZeros(rest)] - start;
        if (offset >= 0 && offset + bytes <= length) {
          for (int i = (int) (offset >> shift); i <= (offset + bytes - 1) >> shift; i++) {
            marks.set(i);
          }
        }
      }
    }

    /** What atomics changed depends on the blocks that did not run, and is left out. */
    Output excerpt(Workload workload) {
      stored.andNot(updated);
      ScalarType type = array.argument().signature().element();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      for (int from = stored.nextSetBit(0); from >= 0; ) {
        int to = stored.nextClearBit(from);
        bytes.writeBytes(
            workload.read(
                array.allocation(), (long) from * type.bytes(), (to - from) * type.bytes()));
        from = stored.nextSetBit(to);
      }
      Elements values = new Elements(type, bytes.toByteArray());
      return new Output(array.argument(), values, values, stored, new BitSet(), true);
    }

    Elements read(Workload workload) {
      return new Elements(
          array.argument().signature().element(), workload.read(array.allocation()));
    }
  }
}
