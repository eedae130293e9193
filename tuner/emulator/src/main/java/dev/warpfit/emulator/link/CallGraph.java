package dev.warpfit.emulator.link;

import dev.warpfit.emulator.syntax.ModuleTree;
import dev.warpfit.emulator.syntax.Operand;
import dev.warpfit.emulator.syntax.Routine;
import dev.warpfit.emulator.syntax.Statement;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** The routines that a kernel can reach. A call through a pointer can reach every function. */
final class CallGraph {
  private final ModuleTree module;
  private final Map<String, List<Routine>> callees = new HashMap<>();

  CallGraph(ModuleTree module) {
    this.module = module;
  }

  /** Returns a routine and all that it reaches, callers before their callees. */
  List<Routine> from(Routine root) {
    List<Routine> all = List.copyOf(module.routines().values());
    Map<String, Integer> numbers = new HashMap<>();
    all.forEach(routine -> numbers.put(routine.name(), numbers.size()));
    IntFunction<List<Integer>> edges =
        node ->
            callees(all.get(node)).stream()
                .map(callee -> numbers.getOrDefault(callee.name(), 0))
                .toList();
    return BlockRanks.reversePostorder(numbers.getOrDefault(root.name(), 0), edges).stream()
        .map(all::get)
        .toList();
  }

  boolean isRecursive(Routine routine) {
    return from(routine).stream()
        .flatMap(reached -> callees(reached).stream())
        .anyMatch(callee -> callee.name().equals(routine.name()));
  }

  private List<Routine> callees(Routine routine) {
    return callees.computeIfAbsent(routine.name(), name -> scan(routine));
  }

  private List<Routine> scan(Routine routine) {
    Map<String, Routine> found = new LinkedHashMap<>();
    for (Statement statement : routine.body()) {
      for (Operand operand :
          statement.opcode().startsWith("call") ? statement.operands() : List.<Operand>of()) {
        if (operand instanceof Operand.Name name) {
          Routine callee = module.routines().get(name.name());
          if (statement.scope().ofRegister(name.name()) != null) {
            found.putAll(module.routines());
          } else if (callee != null) {
            found.put(callee.name(), callee);
          }
        }
      }
    }
    return found.values().stream().filter(callee -> !callee.isKernel()).toList();
  }
}
