package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.PtxException;
import dev.warpfit.emulator.machine.Layout;
import dev.warpfit.emulator.machine.Procedure;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.SharedSpace;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.syntax.ModuleTree;
import dev.warpfit.emulator.syntax.Routine;
import dev.warpfit.emulator.syntax.Scope;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Numbers the rows of a program, and places its variables, as instructions name them. */
public final class Symbols {
  private static final int MAX_ROWS = 1 << 20;

  private static final int MAX_SLOTS = 1 << 16;

  private record Register(Scope scope, String name) {}

  private final Map<Register, Integer> registers = new HashMap<>();
  private final Map<Long, Integer> constants = new HashMap<>();
  private final IdentityHashMap<Variable, Integer> variableRows = new IdentityHashMap<>();
  private final List<Integer> temporaries = new ArrayList<>();
  private final BitSet read = new BitSet();
  private final Layout shared = new Layout();
  private final Layout parameters = new Layout();
  private final ModuleTree module;
  private final Map<String, Procedure> procedures;
  private int rows = RegisterPlan.FIXED_ROWS;

  public Symbols(ModuleTree module, Routine kernel, Map<String, Procedure> procedures) {
    this.module = module;
    this.procedures = procedures;
    kernel.parameters().forEach(parameters::place);
  }

  /** Returns the address of a function, if the module defines one of this name. */
  public static Optional<Long> functionAddress(ModuleTree module, String name) {
    int index = List.copyOf(module.routines().keySet()).indexOf(name);
    return index < 0 ? Optional.empty() : Optional.of(Space.FUNCTIONS + 16L * index);
  }

  Optional<Long> functionAddress(String name) {
    return functionAddress(module, name);
  }

  @Nullable Procedure procedure(String name) {
    return procedures.get(name);
  }

  /** Returns the row of a register, or -1 if none has this name. */
  int register(Scope scope, String name) {
    Scope owner = scope.ofRegister(name);
    return owner == null ? -1 : row(registers, new Register(owner, name));
  }

  int constant(long value) {
    return value == 0 ? RegisterPlan.ZERO : row(constants, value);
  }

  /** Returns the row that holds the address of a global, constant or shared variable. */
  int address(Variable variable) {
    if (variable.space() == StateSpace.SHARED) {
      shared.place(variable);
    }
    return row(variableRows, variable);
  }

  /** Returns a row for use within one instruction. */
  int temporary(int number) {
    if (number == temporaries.size()) {
      temporaries.add(rows++);
    }
    return temporaries.get(number);
  }

  private <K> int row(Map<K, Integer> known, K key) {
    Integer row = known.putIfAbsent(key, rows);
    if (rows >= MAX_ROWS) {
      throw new PtxException(0, "a kernel has more than " + MAX_ROWS + " registers and constants");
    }
    return row == null ? rows++ : row;
  }

  void markRead(int row) {
    read.set(row);
  }

  /** Returns whether any instruction reads a register, once all have been decoded. */
  boolean isRead(int row) {
    return read.get(row);
  }

  public int rows() {
    return rows;
  }

  public Layout shared() {
    return shared;
  }

  public Layout parameters() {
    return parameters;
  }

  /**
   * Finishes the plan, once every instruction has been decoded.
   *
   * @param slotOfRow the storage of each register, negative for other rows
   */
  public RegisterPlan plan(int[] slotOfRow) {
    int[] slots = slotOfRow.clone();
    int next = Arrays.stream(slots).max().orElseThrow() + 1;
    for (int row : temporaries) {
      slots[row] = next++;
    }
    if (next > MAX_SLOTS) {
      throw new PtxException(0, "a kernel keeps more than " + MAX_SLOTS + " registers at once");
    }
    Map<Integer, Long> values = new HashMap<>();
    Map<Integer, Variable> symbols = new HashMap<>();
    constants.forEach((value, row) -> values.put(row, value));
    variableRows.forEach(
        (variable, row) -> {
          if (variable.space() == StateSpace.SHARED) {
            values.put(row, SharedSpace.address(shared, variable));
          } else {
            symbols.put(row, variable);
          }
        });
    return new RegisterPlan(slots, values, symbols);
  }
}
