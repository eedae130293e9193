package dev.warpfit.program;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** An immutable sequence of three-address instructions, some of whose results have names. */
public final class Code {
  private final List<Instruction> instructions;
  private final Map<String, Integer> outputs;

  Code(List<Instruction> instructions, Map<String, Integer> outputs) {
    this.instructions = List.copyOf(instructions);
    this.outputs = Collections.unmodifiableMap(new LinkedHashMap<>(outputs));
  }

  /** Returns the code of these outputs alone: what none of them needs is dropped. */
  static Code live(List<Instruction> instructions, Map<String, Integer> outputs) {
    boolean[] needed = new boolean[instructions.size()];
    outputs.values().forEach(position -> needed[position] = true);
    for (int i = needed.length - 1; i >= 0; i--) {
      for (int k = 0; needed[i] && k < instructions.get(i).op().arity; k++) {
        needed[instructions.get(i).operand(k)] = true;
      }
    }
    int[] moved = new int[needed.length];
    List<Instruction> kept = new ArrayList<>();
    for (int i = 0; i < needed.length; i++) {
      if (needed[i]) {
        moved[i] = kept.size();
        kept.add(instructions.get(i).renumbered(position -> moved[position]));
      }
    }
    Map<String, Integer> named = new LinkedHashMap<>();
    outputs.forEach((name, position) -> named.put(name, moved[position]));
    return new Code(kept, named);
  }

  /** Returns the number of instructions, constants and inputs included. */
  public int length() {
    return instructions.size();
  }

  /** Returns the names of the outputs, in the order of their declaration. */
  public Set<String> outputNames() {
    return outputs.keySet();
  }

  /** Returns the names of the columns that the code reads. */
  public Set<String> columns() {
    return inputs(Op.COLUMN);
  }

  /** Returns the names of the hardware figures that the code reads. */
  public Set<String> figures() {
    return inputs(Op.HARDWARE);
  }

  /** Returns the code of the named outputs alone, in that order. */
  public Code only(List<String> names) {
    Map<String, Integer> kept = new LinkedHashMap<>();
    names.forEach(name -> kept.put(name, position(name)));
    return live(instructions, kept);
  }

  Set<String> inputs(Op kind) {
    Set<String> names = new LinkedHashSet<>();
    for (Instruction instruction : instructions) {
      if (instruction.op() == kind) {
        names.add(instruction.name());
      }
    }
    return names;
  }

  int position(String output) {
    Integer position = outputs.get(output);
    if (position == null) {
      throw new IllegalArgumentException("the program has no output '" + output + "'");
    }
    return position;
  }

  List<Instruction> instructions() {
    return instructions;
  }

  Map<String, Integer> outputs() {
    return outputs;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Code that
        && instructions.equals(that.instructions)
        && outputs.equals(that.outputs);
  }

  @Override
  public int hashCode() {
    return 31 * instructions.hashCode() + outputs.hashCode();
  }

  @Override
  public String toString() {
    return length() + " instructions for " + outputNames();
  }
}
