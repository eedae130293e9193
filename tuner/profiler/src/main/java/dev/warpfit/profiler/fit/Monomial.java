package dev.warpfit.profiler.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** A product of powers of the variables, ordered by degree and then by variable. */
public record Monomial(List<Integer> powers) implements Comparable<Monomial> {
  private static final Comparator<Monomial> ORDER =
      Comparator.comparingInt(Monomial::degree)
          .thenComparing(monomial -> monomial.powers.toString(), Comparator.reverseOrder());

  public Monomial {
    powers = List.copyOf(powers);
  }

  static Monomial one(int variables) {
    return new Monomial(Collections.nCopies(variables, 0));
  }

  Monomial times(int variable) {
    List<Integer> raised = new ArrayList<>(powers);
    raised.set(variable, raised.get(variable) + 1);
    return new Monomial(raised);
  }

  public int degree() {
    return powers.stream().mapToInt(Integer::intValue).sum();
  }

  boolean divides(Monomial other) {
    for (int i = 0; i < powers.size(); i++) {
      if (powers.get(i) > other.powers.get(i)) {
        return false;
      }
    }
    return true;
  }

  double at(double[] point) {
    double product = 1;
    for (int i = 0; i < point.length; i++) {
      for (int power = powers.get(i); power > 0; power--) {
        product *= point[i];
      }
    }
    return product;
  }

  /** Returns a text such as {@code rows n^2}; empty for the constant monomial. */
  public String toString(List<String> names) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < powers.size(); i++) {
      if (powers.get(i) > 0) {
        text.add(names.get(i) + (powers.get(i) > 1 ? "^" + powers.get(i) : ""));
      }
    }
    return text.toString();
  }

  @Override
  public int compareTo(Monomial other) {
    return ORDER.compare(this, other);
  }
}
