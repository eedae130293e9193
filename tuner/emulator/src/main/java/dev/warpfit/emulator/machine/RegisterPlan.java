package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.syntax.Variable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Says what storage stands behind each row of a warp. A row is one operand's 32 values: a register,
 * a constant or a variable's address. Registers that are never live together share storage.
 */
public final class RegisterPlan {
  /** Always zero. */
  public static final int ZERO = 0;

  /** The offset of the running procedure's frame in local memory. */
  public static final int FRAME = 1;

  /** The carry flag. */
  public static final int CARRY = 2;

  /** Takes results that nobody wants. */
  public static final int SINK = 3;

  public static final int FIXED_ROWS = 4;

  private final int[] slotOfRow;
  private final int slots;
  private final long[][] constants;
  private final Map<Integer, Variable> symbols;

  /**
   * Creates a plan.
   *
   * @param slotOfRow the storage of each register; negative for constants and symbols
   */
  public RegisterPlan(int[] slotOfRow, Map<Integer, Long> values, Map<Integer, Variable> symbols) {
    this.slotOfRow = slotOfRow;
    this.slots = Arrays.stream(slotOfRow).max().orElse(0) + 1;
    this.symbols = symbols;
    constants = new long[slotOfRow.length][];
    values.forEach((row, value) -> constants[row] = uniform(value));
  }

  /** Returns the rows that all warps of a launch share. */
  long[][] sharedRows(ToLongFunction<Variable> addresses) {
    long[][] rows = constants.clone();
    symbols.forEach((row, variable) -> rows[row] = uniform(addresses.applyAsLong(variable)));
    return rows;
  }

  /** Returns the rows of a new warp. */
  long[][] newRows(long[][] sharedRows) {
    long[][] storage = new long[slots][];
    for (int slot = 0; slot < slots; slot++) {
      storage[slot] = new long[LANES];
    }
    long[][] rows = sharedRows.clone();
    for (int row = 0; row < rows.length; row++) {
      if (slotOfRow[row] >= 0) {
        rows[row] = storage[slotOfRow[row]];
      }
    }
    return rows;
  }

  private static long[] uniform(long value) {
    long[] row = new long[LANES];
    Arrays.fill(row, value);
    return row;
  }
}
