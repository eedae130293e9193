package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.syntax.Variable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * Says what storage stands behind each row of a warp. A row is a register, a constant or a
 * variable's address. Registers that are never live together share storage.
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
  private final Row[] constants;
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
    constants = new Row[slotOfRow.length];
    values.forEach((row, value) -> constants[row] = Row.constant(value));
  }

  /** Returns the rows that all warps of a launch share. */
  Row[] sharedRows(ToLongFunction<Variable> addresses) {
    Row[] rows = constants.clone();
    symbols.forEach((row, variable) -> rows[row] = Row.constant(addresses.applyAsLong(variable)));
    return rows;
  }

  /** Returns the rows of a new warp. */
  Row[] newRows(Row[] sharedRows) {
    Row[] storage = new Row[slots];
    for (int slot = 0; slot < slots; slot++) {
      storage[slot] = new Row();
    }
    Row[] rows = sharedRows.clone();
    for (int row = 0; row < rows.length; row++) {
      if (slotOfRow[row] >= 0) {
        rows[row] = storage[slotOfRow[row]];
      }
    }
    return rows;
  }
}
