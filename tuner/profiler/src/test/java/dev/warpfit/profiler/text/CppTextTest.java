package dev.warpfit.profiler.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CppTextTest {
  @Test
  void blanksCommentsAndKeepsEveryPlace() {
    assertThat(CppText.withoutComments("a /* b\nc */ d // e \\\nf\ng"))
        .isEqualTo("a     \n     d       \n \ng");
  }

  @Test
  void leavesLiteralsAlone() {
    String code = "p(\"// \\\" /*\", '\"', R\"x(\" // )x\", 1'000);";
    assertThat(CppText.withoutComments(code + "//")).isEqualTo(code + "  ");
  }

  @Test
  void splitsOnlyOutsideBracketsAndLiterals() {
    assertThat(CppText.split("f(a, b), [c, d], \",\", ", ','))
        .containsExactly("f(a, b)", "[c, d]", "\",\"");
  }
}
