package dev.warpfit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Dim3Test {
  @Test
  void printsWithoutTrailingOnes() {
    assertThat(Dim3.of(256)).hasToString("256");
    assertThat(Dim3.of(32, 8)).hasToString("32x8");
    assertThat(new Dim3(8, 1, 4)).hasToString("8x1x4");
  }
}
