package dev.warpfit.profiler.expression;

import static dev.warpfit.profiler.expression.Operator.FLOOR_DIVIDE;
import static dev.warpfit.profiler.expression.Operator.TIMES;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.expression.Expression.Binary;
import dev.warpfit.profiler.expression.Expression.Conditional;
import dev.warpfit.profiler.text.CppText;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads Python's arithmetic, which is parsed and never executed. Python's {@code /} does not round,
 * so each value is carried as a fraction, and only the result is floored.
 */
public final class Python {
  private static final int MAX_LENGTH = 20_000;
  private static final Expression ZERO = Expression.of(0);
  private static final Expression ONE = Expression.of(1);
  private static final Pattern ROUNDING =
      Pattern.compile("(?<![\\w.])(?:(?:math|np|numpy)\\.)?(int|floor|ceil)\\s*\\(");

  private record Fraction(Expression top, Expression bottom) {
    Fraction {
      if (top.toString().length() + bottom.toString().length() > MAX_LENGTH) {
        throw new BadInputException("too many nested divisions; write // where they are exact");
      }
    }

    static Fraction whole(Expression value) {
      return new Fraction(value, ONE);
    }
  }

  private Python() {}

  /** Returns the expression that the text means, rounded down to an integer. */
  public static Expression parse(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new BadInputException(
          "an expression is longer than the limit of " + MAX_LENGTH + " characters");
    }
    Expression parsed = Expression.parse(withoutRoundingCalls(text));
    return floor(exact(parsed.substitute(Map.of("True", ONE, "False", ZERO))));
  }

  private static String withoutRoundingCalls(String original) {
    String text = original;
    for (Matcher call = ROUNDING.matcher(text); call.find(); call = ROUNDING.matcher(text)) {
      int end = CppText.afterClosing(text, call.end() - 1);
      String operand = text.substring(call.end() - 1, end);
      String rounded =
          call.group(1).equals("ceil") ? "ceil_div(" + operand + ", 1)" : "(" + operand + " // 1)";
      text = text.substring(0, call.start()) + rounded + text.substring(end);
    }
    return text;
  }

  private static Fraction exact(Expression expression) {
    if (expression instanceof Conditional choice) {
      return choose(
          exact(choice.condition()).top(), exact(choice.then()), exact(choice.otherwise()));
    }
    if (!(expression instanceof Binary binary)) {
      return Fraction.whole(expression);
    }
    Operator operator = binary.operator();
    Fraction a = exact(binary.left());
    Fraction b = exact(binary.right());
    if (operator != Operator.DIVIDE && a.bottom().equals(ONE) && b.bottom().equals(ONE)) {
      return Fraction.whole(new Binary(operator, a.top(), b.top()));
    }
    Expression left = times(a.top(), b.bottom());
    Expression right = times(b.top(), a.bottom());
    Expression common = times(a.bottom(), b.bottom());
    return switch (operator) {
      case PLUS, MINUS, MODULO -> new Fraction(new Binary(operator, left, right), common);
      case TIMES -> new Fraction(times(a.top(), b.top()), common);
      case DIVIDE -> new Fraction(left, right);
      case FLOOR_DIVIDE, CEIL_DIV, EQUAL, UNEQUAL ->
          Fraction.whole(new Binary(operator, left, right));
      case AND, OR -> Fraction.whole(new Binary(operator, a.top(), b.top()));
      case POWER ->
          new Fraction(
              new Binary(operator, a.top(), floor(b)), new Binary(operator, a.bottom(), floor(b)));
      case MIN -> choose(compare(Operator.LESS, left, right, common), a, b);
      case MAX -> choose(compare(Operator.LESS, left, right, common), b, a);
      case LESS, AT_MOST, GREATER, AT_LEAST ->
          Fraction.whole(compare(operator, left, right, common));
    };
  }

  /** Multiplying by the denominator keeps the order right when that is negative. */
  private static Expression compare(
      Operator operator, Expression left, Expression right, Expression common) {
    return new Binary(operator, times(new Binary(Operator.MINUS, left, right), common), ZERO);
  }

  private static Fraction choose(Expression condition, Fraction then, Fraction otherwise) {
    boolean alike = then.bottom().equals(otherwise.bottom());
    return new Fraction(
        new Conditional(condition, then.top(), otherwise.top()),
        alike ? then.bottom() : new Conditional(condition, then.bottom(), otherwise.bottom()));
  }

  private static Expression floor(Fraction value) {
    return value.bottom().equals(ONE)
        ? value.top()
        : new Binary(FLOOR_DIVIDE, value.top(), value.bottom());
  }

  private static Expression times(Expression a, Expression b) {
    return a.equals(ONE) ? b : b.equals(ONE) ? a : new Binary(TIMES, a, b);
  }
}
