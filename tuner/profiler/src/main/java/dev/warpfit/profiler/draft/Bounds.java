package dev.warpfit.profiler.draft;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.expression.Expression;
import dev.warpfit.profiler.expression.Expression.Binary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Estimates how large a kernel's integer expressions get. A variable stays below what it is first
 * compared with, or else has the range of what it was last assigned. Nothing is negative.
 */
final class Bounds {
  private static final int MAX_STEPS = 200;
  private static final int MAX_TERMS = 30;

  /** An operand of a comparison or assignment, with one level of parentheses. */
  private static final String OPERAND = "((?:[^;,()&|?<>=!{}]++|\\([^();]*+\\))++)";

  private static final Pattern CAST =
      Pattern.compile(
          "\\((?:unsigned|long|int|size_t|u?int\\d+_t|\\s)++\\)|\\bstatic_cast\\s*<[\\w\\s:]+>|(?<=\\d)[uUlL]+\\b");
  private static final Pattern WAY_OUT = Pattern.compile("[^;]*\\b(return|break|continue)\\b");
  private static final Pattern BUILT_IN =
      Pattern.compile("(threadIdx|blockIdx|blockDim|gridDim)_([xyz])");

  /** A sum that is compared whole, as in {@code if (first + i < n)}. */
  private static final Pattern GUARDED_SUM =
      Pattern.compile("[(&|=]\\s*+(\\w[\\w\\s*]*+\\+[\\w\\s*+]*\\w)\\s*<(?!<)");

  private static final String SUM_NAME = "warpfit_sum_";

  private final String body;
  private final List<String> guardedSums;
  private final Set<String> symbols;
  private final Map<String, String> constants;
  private int steps;

  private record Range(Polynomial low, Polynomial high) {
    static Range exactly(Polynomial value) {
      return new Range(value, value);
    }

    static Range below(Polynomial end) {
      return new Range(Polynomial.ZERO, end.minus(Polynomial.ONE));
    }
  }

  /** {@code symbols} are the names that may stand in results: the integer parameters. */
  Bounds(String body, Set<String> symbols, Map<String, String> constants) {
    this.body =
        CAST.matcher(body.replaceAll("\\b(threadIdx|blockIdx|blockDim|gridDim)\\s*\\.\\s*", "$1_"))
            .replaceAll("");
    this.guardedSums =
        GUARDED_SUM
            .matcher(this.body)
            .results()
            .map(sum -> sum.group(1))
            .distinct()
            .limit(MAX_TERMS)
            .toList();
    this.symbols = symbols;
    this.constants = constants;
  }

  /** Returns the body without casts, and with {@code threadIdx.x} as {@code threadIdx_x}. */
  String body() {
    return body;
  }

  /** Returns the largest value of an expression that stands at this place in the body. */
  Optional<Polynomial> highest(String expression, int at) {
    steps = 0;
    String named = expression;
    for (int i = 0; i < guardedSums.size(); i++) {
      named =
          named.replaceAll(
              "(?<=^|[(+])\\s*" + Pattern.quote(guardedSums.get(i)) + "\\s*(?=[)+]|$)",
              SUM_NAME + i);
    }
    return range(named, at).map(Range::high);
  }

  /**
   * Returns what a variable, given as a pattern, is first seen to stay below from this place on.
   */
  Optional<Polynomial> limit(String variable, int from) {
    steps = 0;
    return comparedLimit(variable, from);
  }

  private Optional<Polynomial> comparedLimit(String variable, int from) {
    Matcher comparison =
        Pattern.compile(
                "(?:[(;&|=]|\\breturn)\\s*" + variable + "\\s*(<=|>=|<(?!<)|>(?!>))" + OPERAND)
            .matcher(body);
    for (int at = from; steps < MAX_STEPS && comparison.find(at); at = comparison.end()) {
      String operand = comparison.group(2).strip();
      boolean inclusive = comparison.group(1).equals("<=") || comparison.group(1).equals(">");
      // "i < n" guards work and "i >= n" a way out; the other way round they are lower limits.
      boolean leaves = WAY_OUT.matcher(body).region(comparison.end(), body.length()).lookingAt();
      if (comparison.group(1).startsWith("<") != leaves) {
        Optional<Range> limit = range(operand, comparison.start());
        if (limit.isPresent()) {
          return limit.map(range -> range.high().plus(Polynomial.of(inclusive ? 1 : 0)));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Range> range(String text, int at) {
    try {
      return range(Expression.parse(text), at);
    } catch (BadInputException e) {
      return Optional.empty(); // C that is no integer arithmetic, such as an index read from memory
    }
  }

  private Optional<Range> range(Expression expression, int at) {
    if (++steps > MAX_STEPS) {
      return Optional.empty();
    }
    if (expression instanceof Expression.Literal literal) {
      return Optional.of(Range.exactly(Polynomial.of(literal.value())));
    }
    if (expression instanceof Binary binary) {
      return range(binary.left(), at)
          .flatMap(a -> range(binary.right(), at).flatMap(b -> combine(binary, a, b)))
          .filter(range -> range.high().terms().size() + range.low().terms().size() <= MAX_TERMS);
    }
    return expression instanceof Expression.Name name
        ? variable(name.name(), at)
        : Optional.empty();
  }

  private static Optional<Range> combine(Binary binary, Range a, Range b) {
    return switch (binary.operator()) {
      case PLUS -> Optional.of(new Range(a.low().plus(b.low()), a.high().plus(b.high())));
      case MINUS -> Optional.of(new Range(a.low().minus(b.high()), a.high().minus(b.low())));
      case TIMES -> Optional.of(new Range(a.low().times(b.low()), a.high().times(b.high())));
      case MODULO -> Optional.of(Range.below(b.high()));
      case MIN -> Optional.of(new Range(Polynomial.ZERO, b.high()));
      case MAX ->
          Optional.of(
              new Range(Polynomial.ZERO, a.high().equals(Polynomial.ZERO) ? b.high() : a.high()));
      case DIVIDE ->
          Optional.of(b)
              .filter(divisor -> divisor.low().equals(divisor.high()))
              .map(divisor -> new Range(Polynomial.ZERO, quotient(a.high(), divisor.high())));
      default -> Optional.empty();
    };
  }

  private static Polynomial quotient(Polynomial dividend, Polynomial divisor) {
    return Polynomial.of("(" + Expression.parse("(" + dividend + ") / (" + divisor + ")") + ")");
  }

  private Optional<Range> variable(String name, int at) {
    Matcher builtIn = BUILT_IN.matcher(name);
    if (builtIn.matches()) {
      String level =
          name.startsWith("threadIdx") || name.startsWith("blockDim") ? "block_" : "grid_";
      Polynomial extent = Polynomial.of(level + builtIn.group(2));
      return Optional.of(name.contains("Idx") ? Range.below(extent) : Range.exactly(extent));
    }
    if (name.startsWith(SUM_NAME)) {
      String sum = guardedSums.get(Integer.parseInt(name.substring(SUM_NAME.length())));
      return comparedLimit(Pattern.quote(sum), 0).map(Range::below).or(() -> range(sum, at));
    }
    if (symbols.contains(name)) {
      return Optional.of(Range.exactly(Polynomial.of(name)));
    }
    Optional<MatchResult> assignment =
        Pattern.compile("\\b" + name + "\\s*=(?!=)" + OPERAND + "?")
            .matcher(body)
            .region(0, at)
            .results()
            .reduce((a, b) -> b);
    if (assignment.isEmpty()) {
      return Optional.ofNullable(constants.get(name)).flatMap(text -> range(text, 0));
    }
    MatchResult found = assignment.get();
    return comparedLimit(name, found.end())
        .map(Range::below)
        .or(
            () ->
                Optional.ofNullable(found.group(1)).flatMap(value -> range(value, found.start())));
  }
}
