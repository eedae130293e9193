package dev.warpfit.emulator;

import dev.warpfit.emulator.instructions.Symbols;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.ModuleTree;
import dev.warpfit.emulator.syntax.Operand;
import dev.warpfit.emulator.syntax.SourceNames;
import dev.warpfit.emulator.syntax.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The {@code __constant__} and {@code __device__} variables of a loaded module. */
final class ModuleVariables {
  private final ModuleTree module;
  private final Memory memory;
  private final IdentityHashMap<Variable, Allocation> allocations = new IdentityHashMap<>();

  ModuleVariables(ModuleTree module, Memory memory) {
    this.module = module;
    this.memory = memory;
    // Initial values can hold addresses, so they are worked out once all variables have one.
    List<Contents> initial = new ArrayList<>();
    for (Variable variable : module.variables()) {
      int index = allocations.size();
      Contents contents = (offset, page) -> initial.get(index).fill(offset, page);
      allocations.put(
          variable, memory.allocate(SourceNames.of(variable.name()), variable.bytes(), contents));
    }
    for (Variable variable : module.variables()) {
      initial.add(Contents.of(initialBytes(variable)));
    }
  }

  private byte[] initialBytes(Variable variable) {
    int size = variable.type().bytes();
    byte[] bytes = new byte[variable.initial().size() * size];
    for (int i = 0; i < variable.initial().size(); i++) {
      Bytes.set(
          bytes, i * size, Math.min(size, Long.BYTES), value(variable, variable.initial().get(i)));
    }
    return bytes;
  }

  private long value(Variable variable, Operand element) {
    if (element instanceof Operand.Literal literal) {
      return literal.as(variable.type());
    } else if (element instanceof Operand.AddressByte part) {
      return value(variable, part.of()) >>> part.shift();
    } else if (element instanceof Operand.Name name) {
      // A function that is only declared, such as a pure virtual one, can never be called.
      return name.offset()
          + find(name.name())
              .map(Allocation::address)
              .or(() -> Symbols.functionAddress(module, name.name()))
              .orElse(0L);
    }
    throw new PtxException(variable.line(), variable.name() + " has a malformed initial value");
  }

  /** Finds a variable by its name in the PTX or, failing that, in the source. */
  Optional<Allocation> find(String name) {
    List<Variable> all = module.variables();
    return all.stream()
        .filter(variable -> variable.name().equals(name))
        .findFirst()
        .or(
            () ->
                all.stream()
                    .filter(variable -> SourceNames.of(variable.name()).equals(name))
                    .findFirst())
        .map(allocations::get);
  }

  List<String> names() {
    return module.variables().stream()
        .map(variable -> SourceNames.of(variable.name()))
        .filter(name -> !name.startsWith("$") && !name.startsWith("__"))
        .toList();
  }

  long address(Variable variable) {
    return Objects.requireNonNull(allocations.get(variable)).address();
  }

  void free() {
    module
        .variables()
        .forEach(variable -> memory.free(Objects.requireNonNull(allocations.get(variable))));
  }
}
