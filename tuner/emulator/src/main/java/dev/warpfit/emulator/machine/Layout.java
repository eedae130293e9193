package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.PtxException;
import dev.warpfit.emulator.syntax.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Gives variables consecutive, aligned offsets: in shared memory, a frame or the parameters. */
public final class Layout {
  /** Every offset in these spaces is below 2 to this power. */
  static final int OFFSET_BITS = 20;

  static final int OFFSET_MASK = (1 << OFFSET_BITS) - 1;
  static final int MAX_BYTES = 1 << (OFFSET_BITS - 1);

  private final IdentityHashMap<Variable, Integer> offsets = new IdentityHashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private int bytes;

  /** Returns a variable's offset, placing it if it is new. */
  public int place(Variable variable) {
    Integer known = offsets.get(variable);
    if (known != null) {
      return known;
    }
    int offset =
        variable.bytes() == 0 ? 0 : (bytes + variable.alignment() - 1) & -variable.alignment();
    if (offset + variable.bytes() > MAX_BYTES) {
      throw new PtxException(
          variable.line(), variable.name() + " takes its memory space past the limit of 512 KiB");
    }
    bytes = Math.max(bytes, offset + (int) variable.bytes());
    offsets.put(variable, offset);
    variables.add(variable);
    return offset;
  }

  public boolean contains(Variable variable) {
    return offsets.containsKey(variable);
  }

  List<Variable> variables() {
    return variables;
  }

  int bytes() {
    return bytes;
  }
}
