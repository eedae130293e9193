package dev.warpfit.profiler.description;

import dev.warpfit.profiler.expression.Expression;
import dev.warpfit.program.ScalarType;
import java.util.Map;

/**
 * One number within an argument that is passed by value.
 *
 * @param encoded whether {@code value} is already the type's bits, rather than an integer
 */
record Field(int offset, ScalarType type, Expression value, boolean encoded) {
  static Field read(int offset, ScalarType type, Setting setting, Scope scope) {
    if (setting.value() instanceof String text && !Encoding.isNumber(text.strip())) {
      Expression value = scope.read(setting);
      if (!(value instanceof Expression.Literal literal)) {
        return new Field(offset, type, value, false);
      }
      return read(offset, type, setting.with(literal.value()), scope);
    }
    return new Field(offset, type, Expression.of(Encoding.of(type, setting)), true);
  }

  void write(Map<String, Long> bindings, byte[] target) {
    long number = value.evaluate(bindings);
    Encoding.put(type, encoded ? number : Encoding.ofInteger(type, number), target, offset);
  }

  @Override
  public String toString() {
    return type + " " + value + " at " + offset;
  }
}
