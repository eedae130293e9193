package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import dev.warpfit.emulator.Contents;
import dev.warpfit.profiler.expression.Expression;
import dev.warpfit.program.ProgramArgument;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kernel's parameter, or a {@code __constant__} array, with the data to profile it on. */
public final class Argument {
  private final String name;
  private final CudaType type;
  private final Expression length;
  private final Fill fill;
  private final List<Field> fields;
  private final Comparison comparison;
  private final double tolerance;
  private final @Nullable String size;

  /** An array. */
  Argument(
      String name,
      CudaType type,
      Expression length,
      Fill fill,
      Comparison comparison,
      double tolerance) {
    this.name = name;
    this.type = type;
    this.length = length;
    this.fill = fill;
    this.fields = List.of();
    this.comparison = comparison;
    this.tolerance = tolerance;
    this.size = null;
  }

  /** A value; {@code size} names the size that it equals, if any. */
  Argument(String name, CudaType type, List<Field> fields, @Nullable String size) {
    this.name = name;
    this.type = type;
    this.length = Expression.of(1);
    this.fill = new Fill.Zeros();
    this.fields = List.copyOf(fields);
    this.comparison = Comparison.NONE;
    this.tolerance = 0;
    this.size = size;
  }

  public String name() {
    return name;
  }

  public CudaType type() {
    return type;
  }

  /** Returns what a stored program keeps of this argument. */
  public ProgramArgument signature() {
    int bytes = type.pointer() ? Long.BYTES : type.elementBytes();
    return new ProgramArgument(
        name, type.text(), type.scalar(), type.pointer(), bytes, type.elementBytes(), size);
  }

  /** Returns the number of elements, where a {@code float4} is one; 1 for a value. */
  public Expression length() {
    return length;
  }

  /** Returns whether the kernel promises not to write the array. */
  public boolean isConst() {
    return type.isConst();
  }

  /** Returns the parameter's bytes, little-endian, when it is not a pointer. */
  public byte[] scalarBytes(Map<String, Long> bindings) {
    byte[] bytes = new byte[type.elementBytes()];
    try {
      fields.forEach(field -> field.write(bindings, bytes));
    } catch (BadInputException e) {
      throw new BadInputException("argument " + name + ": " + e.getMessage(), e);
    }
    return bytes;
  }

  /** Returns an array's data: the same on every call, and different for each argument name. */
  public Contents contents(Map<String, Long> bindings) {
    return fill.contents(this, bindings);
  }

  public Comparison comparison() {
    return comparison;
  }

  /** Returns the relative difference that is allowed between floating-point results. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns everything that the argument means, as text. */
  @Override
  public String toString() {
    String head = type.text() + " " + name + " (" + type.elementBytes() + " bytes)";
    return fields.isEmpty()
        ? head
            + " ["
            + length
            + "] of "
            + fill
            + ", "
            + comparison
            + " to "
            + Double.toHexString(tolerance)
        : head + " = " + fields;
  }
}
