package dev.warpfit.profiler.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static long valueOf(String text) {
    return Expression.parse(text).evaluate(Map.of("n", 10L, "zero", 0L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + 2 * n - 3              ; 18
          100 / n / 3                ; 3
          -7 / 2                     ; -4
          -7 % 3                     ; 2
          ceil_div(n, 3)             ; 4
          ceil_div(-n, 3)            ; -3
          min(n, 7, 9) + max(1, n)   ; 17
          -2 ** 2                    ; -4
          2 ** 3 ** 2                ; 512
          0x10 + 1_000               ; 1016
          1 < n < 5                  ; 0
          not n == 3 and n           ; 1
          zero == 0 or n / zero      ; 1
          n / zero if zero else 5    ; 5
          """)
  void computesWithPythonsPrecedence(String text, long expected) {
    assertThat(valueOf(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          n +                  ; found the end
          (n                   ; expected ")"
          n n                  ; "n" at column 3
          n && 1               ; write "and"
          n << 2               ; write "a * 2 ** b"
          1.5 * n              ; "1.5" is not a 64-bit integer
          sqrt(n)              ; unknown function "sqrt" (there are min, max and ceil_div)
          n.size               ; found "n.size"
          n / zero             ; division by zero at n = 10, zero = 0
          n ** 19              ; a 64-bit overflow
          2 ** -n              ; an exponent outside 0 to 63
          """)
  void saysWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> valueOf(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void limitsNesting() {
    assertThat(valueOf("(".repeat(64) + "n" + ")".repeat(64))).isEqualTo(10);
    for (String opening : new String[] {"(", "-", "not ", "min(1, ", "1 ** ", "1 if 1 else "}) {
      assertThatThrownBy(() -> valueOf(opening.repeat(100_000)))
          .hasMessageContaining("deeper than the limit of 64");
    }
  }

  @Test
  void limitsLength() {
    assertThat(valueOf("n" + " + n".repeat(499))).isEqualTo(5000);
    assertThatThrownBy(() -> valueOf("n" + " + n".repeat(100_000)))
        .hasMessageContaining("limit of 500");
  }

  @Test
  void countsTheOperandThatAChainedComparisonRepeats() {
    String doubling = "1 < (".repeat(40) + "n" + ") < 2".repeat(40);
    assertThatThrownBy(() -> valueOf(doubling)).hasMessageContaining("limit of 500");
  }
}
