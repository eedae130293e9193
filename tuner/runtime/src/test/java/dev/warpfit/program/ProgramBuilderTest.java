package dev.warpfit.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.Dim3;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ProgramBuilderTest {
  @Test
  void sharesFoldsAndDrops() {
    ProgramBuilder builder = new ProgramBuilder();
    Value n = builder.size("n");
    Value x = builder.blockX();
    Value unused = builder.column("never").ceil();
    Value six = builder.constant(2).times(3);
    builder.output("a", n.times(x).plus(unused.times(0)).times(1));
    builder.output("b", x.times(n).plus(six));
    assertThat(CodeText.format(builder.build()))
        .containsExactly("0 size n", "1 block_x", "2 constant 6", "3 mul 0 1", "4 add 3 2");
  }

  @Test
  void anExtendedProgramKeepsItsOutputs() {
    Code code = SamplePrograms.copy().code();
    assertThat(ProgramBuilder.extending(code).build()).isEqualTo(code);
  }

  @Test
  void refusesAValueOfAnotherBuilderAndARepeatedOutput() {
    ProgramBuilder builder = new ProgramBuilder();
    Value n = builder.size("n");
    builder.output("a", n);
    assertThatThrownBy(() -> n.plus(new ProgramBuilder().blockX())).hasMessageContaining("another");
    assertThatThrownBy(() -> builder.output("a", n)).hasMessageContaining("twice");
  }

  @Test
  void selectKeepsOutTheOtherArmsNan() {
    assertThat(evaluate((a, b) -> b.select(a.over(b), a.plus(5)), 0, 0)).isEqualTo(5);
  }

  @Test
  void anyNumberButZeroIsTrue() {
    assertThat(evaluate(Value::and, 2, 3)).isEqualTo(1);
    assertThat(evaluate(Value::and, 2, 0)).isZero();
    assertThat(evaluate((a, b) -> a.minus(9).or(b), 2, 0)).isEqualTo(1);
    assertThat(evaluate(Value::or, 0, 0)).isZero();
  }

  @Property(seed = "1", tries = 300)
  void divisionRoundsExactlyUpToTheLargestSize(
      @ForAll @LongRange(max = 1000) long below,
      @ForAll @LongRange(min = 1, max = 1L << 40) long divisor) {
    long dividend = SizeRange.LARGEST - below;
    assertThat((long) evaluate(Value::floorDiv, dividend, divisor)).isEqualTo(dividend / divisor);
    assertThat((long) evaluate(Value::mod, dividend, divisor)).isEqualTo(dividend % divisor);
    assertThat((long) evaluate(Value::ceilDiv, dividend, divisor))
        .isEqualTo(SamplePrograms.ceilDiv(dividend, divisor));
  }

  private static double evaluate(BinaryOperator<Value> formula, long a, long b) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.output("result", formula.apply(builder.size("a"), builder.size("b")));
    Program program =
        SamplePrograms.of(
            "formula",
            List.of(SizeRange.any("a"), SizeRange.any("b")),
            List.of(),
            List.of(new Candidate(Dim3.of(32), Map.of(), 0, List.of())),
            builder);
    return Evaluation.of(program, Map.of(), "result").at(a, b)[0];
  }
}
