package dev.warpfit.profiler.workload;

import static dev.warpfit.profiler.description.KernelDescription.GRID_NAMES;

import dev.warpfit.BadInputException;
import dev.warpfit.Dim3;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.description.Argument;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.expression.Expression;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A kernel in one configuration: what is checked and sampled. */
public record Subject(
    KernelDescription description, Configuration configuration, CompiledKernel code) {
  private static final List<Long> GRID_LIMITS = List.of((long) Integer.MAX_VALUE, 65535L, 65535L);

  /** The most shared memory that a block gets on any GPU. */
  private static final long MAX_SHARED_BYTES = 227 * 1024;

  public Dim3 block() {
    return configuration.block();
  }

  public int block(int axis) {
    return block().toList().get(axis);
  }

  public int warps() {
    return (int) (block().volume() + 31) / 32;
  }

  /** Returns every name that an expression may use. */
  public Map<String, Long> bindings(Sizes sizes) {
    return description.bindings(sizes.values(), block(), configuration.tunables());
  }

  /** Returns the blocks along x, y and z, whether or not a GPU would launch so many. */
  public long[] grid(Sizes sizes) {
    return GRID_NAMES.stream().mapToLong(bindings(sizes)::get).toArray();
  }

  /** Returns the threads that have work along an axis: all of them, if the grid is explicit. */
  public long extent(Sizes sizes, int axis) {
    if (!description.grid().isEmpty()) {
      return grid(sizes)[axis] * block(axis);
    }
    List<Expression> threads = description.threads();
    return axis < threads.size() ? threads.get(axis).evaluate(bindings(sizes)) : 1;
  }

  /** Returns the bytes of all array arguments together. */
  public long arrayBytes(Sizes sizes) {
    Map<String, Long> bindings = bindings(sizes);
    return description.arrays().stream()
        .mapToLong(array -> array.length().evaluate(bindings) * array.signature().elementBytes())
        .sum();
  }

  public boolean accepts(Sizes sizes) {
    return objection(sizes).isEmpty();
  }

  /** Returns why it cannot be run at these sizes, if it cannot. */
  public Optional<String> objection(Sizes sizes) {
    try {
      Map<String, Long> bindings = bindings(sizes);
      for (Expression constraint : description.constraints()) {
        if (constraint.evaluate(bindings) == 0) {
          return Optional.of("the constraint " + constraint + " does not hold");
        }
      }
      long[] grid = grid(sizes);
      for (int axis = 0; axis < grid.length; axis++) {
        if (grid[axis] < 1 || grid[axis] > GRID_LIMITS.get(axis)) {
          return Optional.of(GRID_NAMES.get(axis) + " would be " + grid[axis]);
        }
      }
      long shared = description.sharedBytes().evaluate(bindings);
      if (shared < 0 || shared + code.entry().staticSharedBytes() > MAX_SHARED_BYTES) {
        return Optional.of("no GPU gives a block " + shared + " bytes of dynamic shared memory");
      }
      return argumentObjection(bindings);
    } catch (BadInputException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /** Kernels commonly index with {@code int}, so longer arrays are not sampled. */
  private Optional<String> argumentObjection(Map<String, Long> bindings) {
    for (Argument array : description.arrays()) {
      long length = array.length().evaluate(bindings);
      if (length < 0 || length > Integer.MAX_VALUE) {
        return Optional.of(array.name() + " would have " + length + " elements");
      }
    }
    for (Argument argument : description.arguments()) {
      if (argument.bytes(bindings, array -> 0).length != argument.signature().bytes()) {
        return Optional.of(argument.name() + " has a value of the wrong width");
      }
    }
    return Optional.empty();
  }
}
