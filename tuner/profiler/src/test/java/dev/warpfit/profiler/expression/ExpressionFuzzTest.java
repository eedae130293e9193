package dev.warpfit.profiler.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.expression.Expression.Binary;
import dev.warpfit.profiler.expression.Expression.Conditional;
import dev.warpfit.profiler.expression.Expression.Name;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ExpressionFuzzTest {
  private static final List<String> TOKENS =
      List.of(
          "n",
          "m",
          "0",
          "7",
          "9223372036854775807",
          "0x",
          "1.5",
          "+",
          "-",
          "*",
          "**",
          "/",
          "//",
          "%",
          "<",
          "<=",
          "==",
          "(",
          ")",
          "[",
          "]",
          ",",
          " ",
          " and ",
          " or ",
          "not ",
          " if ",
          " else ",
          "min(",
          "ceil_div(",
          "int(",
          "range(",
          " for n in ",
          "'",
          "\"",
          "\\",
          "\n",
          "é",
          "\0");

  @Provide
  Arbitrary<String> soup() {
    return Arbitraries.of(TOKENS).list().ofMaxSize(9).map(tokens -> String.join("", tokens));
  }

  @Provide
  Arbitrary<Expression> trees() {
    Arbitrary<Expression> leaves =
        Arbitraries.oneOf(
            Arbitraries.longs().between(-9, 9).map(Expression::of),
            Arbitraries.of("n", "m").map(Name::new));
    return Arbitraries.recursive(() -> leaves, ExpressionFuzzTest::branches, 0, 4);
  }

  private static Arbitrary<Expression> branches(Arbitrary<Expression> parts) {
    Arbitrary<Expression> binary =
        Combinators.combine(Arbitraries.of(Operator.class), parts, parts).as(Binary::new);
    Arbitrary<Expression> choice = Combinators.combine(parts, parts, parts).as(Conditional::new);
    return Arbitraries.oneOf(binary, binary, binary, choice, parts).withoutEdgeCases();
  }

  @Property(seed = "1", tries = 3000)
  void anyTextIsParsedOrRefusedWithAMessage(@ForAll("soup") String text) {
    parsesOrRefuses(() -> Expression.parse(text).evaluate(Map.of("n", 3L, "m", -2L)));
    parsesOrRefuses(() -> Python.parse(text).evaluate(Map.of("n", 3L, "m", -2L)));
    parsesOrRefuses(() -> PythonLists.parse("[" + text + "]"));
    parsesOrRefuses(() -> PythonLists.parse(text));
  }

  private static void parsesOrRefuses(Supplier<?> reader) {
    try {
      assertThat(reader.get()).isNotNull();
    } catch (BadInputException refusal) {
      assertThat(refusal).message().isNotBlank();
    }
  }

  @Property(seed = "2", tries = 1000)
  void printingAndParsingGivesTheSameTree(@ForAll("trees") Expression tree) {
    assertThat(Expression.parse(tree.toString())).isEqualTo(tree);
  }

  @Property(seed = "3", tries = 400)
  void arithmeticIsExactOrRefused(@ForAll long a, @ForAll long b) {
    BigDecimal x = BigDecimal.valueOf(a);
    BigDecimal y = BigDecimal.valueOf(b);
    expect("a + b", a, b, x.add(y));
    expect("a - b", a, b, x.subtract(y));
    expect("a * b", a, b, x.multiply(y));
    if (b != 0) {
      BigDecimal floor = x.divide(y, 0, RoundingMode.FLOOR);
      expect("a / b", a, b, floor);
      expect("a % b", a, b, x.subtract(floor.multiply(y)));
      expect("ceil_div(a, b)", a, b, x.divide(y, 0, RoundingMode.CEILING));
    }
  }

  private static void expect(String text, long a, long b, BigDecimal exact) {
    Supplier<Long> value = () -> Expression.parse(text).evaluate(Map.of("a", a, "b", b));
    if (exact.toBigInteger().bitLength() < Long.SIZE) {
      assertThat(value.get()).as(text).isEqualTo(exact.longValue());
    } else {
      assertThatThrownBy(value::get).hasMessageContaining("overflow");
    }
  }
}
