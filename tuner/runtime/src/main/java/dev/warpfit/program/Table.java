package dev.warpfit.program;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** One number for each candidate. Immutable, and equal to any table of the same numbers. */
final class Table {
  private final double[] numbers;
  private final boolean uniform;
  private final int hash;

  Table(int candidates, IntToDoubleFunction number) {
    numbers = new double[candidates];
    boolean same = true;
    for (int i = 0; i < candidates; i++) {
      numbers[i] = number.applyAsDouble(i);
      same &= Double.compare(numbers[i], numbers[0]) == 0;
    }
    uniform = same;
    hash = Arrays.hashCode(numbers);
  }

  double get(int candidate) {
    return numbers[candidate];
  }

  boolean isUniform() {
    return uniform;
  }

  double[] toArray() {
    return numbers.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Table that && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
