package dev.warpfit.profiler.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A sum of monomials, each with its coefficient. */
public record Polynomial(NavigableMap<Monomial, Double> terms) {
  private static final MathContext SHOWN_DIGITS = new MathContext(5);

  public Polynomial {
    terms = Collections.unmodifiableNavigableMap(new TreeMap<>(terms));
  }

  static Polynomial of(Map<Monomial, Double> terms) {
    return new Polynomial(new TreeMap<>(terms));
  }

  public double coefficient(Monomial monomial) {
    return terms.getOrDefault(monomial, 0.0);
  }

  double at(double[] point) {
    double sum = 0;
    for (Map.Entry<Monomial, Double> term : terms.entrySet()) {
      sum += term.getValue() * term.getKey().at(point);
    }
    return sum;
  }

  /** Returns a text such as {@code 0.5 n^2 - n + 2}. */
  String toString(List<String> names) {
    StringBuilder text = new StringBuilder();
    terms
        .descendingMap()
        .forEach(
            (monomial, coefficient) -> {
              if (coefficient < 0) {
                text.append(text.isEmpty() ? "-" : " - ");
              } else if (!text.isEmpty()) {
                text.append(" + ");
              }
              String number = shown(Math.abs(coefficient));
              boolean implied = number.equals("1") && monomial.degree() > 0;
              text.append(((implied ? "" : number) + " " + monomial.toString(names)).strip());
            });
    return text.isEmpty() ? "0" : text.toString();
  }

  private static String shown(double number) {
    return new BigDecimal(number, SHOWN_DIGITS).stripTrailingZeros().toPlainString();
  }
}
