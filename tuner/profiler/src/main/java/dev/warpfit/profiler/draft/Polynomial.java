package dev.warpfit.profiler.draft;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A sum of products of names: enough algebra to turn (rows - 1) * cols + cols into rows * cols. */
record Polynomial(SortedMap<List<String>, Long> terms) {
  static final Polynomial ZERO = of(0);
  static final Polynomial ONE = of(1);

  static Polynomial of(long constant) {
    return term(List.of(), constant);
  }

  /** The factor is a name, or an expression that binds as tightly as one. */
  static Polynomial of(String factor) {
    return term(List.of(factor), 1);
  }

  private static Polynomial term(List<String> factors, long coefficient) {
    SortedMap<List<String>, Long> terms =
        new TreeMap<>(
            Comparator.<List<String>>comparingInt(f -> -f.size()).thenComparing(List::toString));
    if (coefficient != 0) {
      terms.put(factors, coefficient);
    }
    return new Polynomial(terms);
  }

  Polynomial plus(Polynomial other) {
    SortedMap<List<String>, Long> sum = new TreeMap<>(terms);
    other.terms.forEach((factors, coefficient) -> sum.merge(factors, coefficient, Long::sum));
    sum.values().removeIf(coefficient -> coefficient == 0);
    return new Polynomial(sum);
  }

  Polynomial minus(Polynomial other) {
    return plus(other.times(of(-1)));
  }

  Polynomial times(Polynomial other) {
    Polynomial product = ZERO;
    for (Map.Entry<List<String>, Long> a : terms.entrySet()) {
      for (Map.Entry<List<String>, Long> b : other.terms.entrySet()) {
        List<String> factors =
            Stream.concat(a.getKey().stream(), b.getKey().stream()).sorted().toList();
        product = product.plus(term(factors, a.getValue() * b.getValue()));
      }
    }
    return product;
  }

  /** Returns whether this is at least the other wherever no name is negative. */
  boolean covers(Polynomial other) {
    return minus(other).terms.values().stream().allMatch(coefficient -> coefficient > 0);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    terms.forEach(
        (factors, coefficient) -> {
          text.append(
              coefficient < 0 ? (text.isEmpty() ? "-" : " - ") : text.isEmpty() ? "" : " + ");
          if (Math.abs(coefficient) != 1 || factors.isEmpty()) {
            text.append(Math.abs(coefficient)).append(factors.isEmpty() ? "" : " * ");
          }
          text.append(String.join(" * ", factors));
        });
    return text.isEmpty() ? "0" : text.toString();
  }
}
