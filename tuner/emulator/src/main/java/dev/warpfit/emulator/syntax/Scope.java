package dev.warpfit.emulator.syntax;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names declared between a pair of braces, or in the module. Look-ups go outwards. */
public final class Scope {
  private final @Nullable Scope parent;
  final Set<String> registers = new HashSet<>();
  final Map<String, Integer> registerRanges = new HashMap<>();
  final Set<String> predicates = new HashSet<>();
  final Map<String, Variable> variables = new HashMap<>();
  final Map<String, Integer> labels = new HashMap<>();
  final Map<String, List<String>> branchTables = new HashMap<>();

  Scope(@Nullable Scope parent) {
    this.parent = parent;
  }

  /** Returns the scope that declares a register. */
  public @Nullable Scope ofRegister(String name) {
    int digits = name.length();
    while (digits > 0 && name.length() - digits < 9 && Character.isDigit(name.charAt(digits - 1))) {
      digits--;
    }
    String prefix = name.substring(0, digits);
    int number =
        digits < name.length() ? Integer.parseInt(name.substring(digits)) : Integer.MAX_VALUE;
    for (Scope scope = this; scope != null; scope = scope.parent) {
      if (scope.registers.contains(name) || number < scope.registerRanges.getOrDefault(prefix, 0)) {
        return scope;
      }
    }
    return null;
  }

  public boolean isPredicate(String register) {
    Scope owner = ofRegister(register);
    return owner != null
        && owner.predicates.contains(
            owner.registers.contains(register) ? register : register.replaceFirst("\\d+$", ""));
  }

  public @Nullable Variable variable(String name) {
    Variable found = variables.get(name);
    return found != null || parent == null ? found : parent.variable(name);
  }

  /** Returns the position in the routine's body of the statement that follows a label. */
  public @Nullable Integer label(String name) {
    Integer found = labels.get(name);
    return found != null || parent == null ? found : parent.label(name);
  }

  /** Returns the labels of a {@code .branchtargets} list. */
  public @Nullable List<String> branchTable(String name) {
    List<String> found = branchTables.get(name);
    return found != null || parent == null ? found : parent.branchTable(name);
  }
}
