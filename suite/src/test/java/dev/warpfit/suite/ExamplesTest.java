package dev.warpfit.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.DeviceFloats;
import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.program.Candidate;
import dev.warpfit.program.Rejection;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  private final Gpu gpu = EmulatedGpu.open(EmulatorOptions.DEFAULT.withChecks(true));

  @AfterEach
  void closeGpu() {
    gpu.close();
  }

  /** Returns 1, 2, 3 and so on, whose sums here are exact in floats. */
  private DeviceFloats counting(int length) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = i + 1;
    }
    return gpu.upload(values);
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 67", "37, 53"})
  void transposeIsRightOnEveryCandidate(int rows, int cols) {
    Kernel transpose = gpu.load("examples/transpose");
    assertThat(transpose.program().notes().rejected()).isEmpty();
    float[] expected = new float[rows * cols];
    for (int i = 0; i < expected.length; i++) {
      expected[i % cols * rows + i / cols] = i + 1;
    }
    DeviceFloats in = counting(rows * cols);
    for (Candidate candidate : transpose.program().candidates()) {
      DeviceFloats out = gpu.floats(expected.length);
      transpose.withBlock(candidate.block()).launch(in, out, rows, cols);
      assertThat(out.download()).as(candidate.label()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 255, 4099})
  void reductionIsRightOnEveryCandidate(int n) {
    Kernel reduction = gpu.load("examples/reduction");
    for (Candidate candidate : reduction.program().candidates()) {
      Kernel kernel = reduction.withBlock(candidate.block());
      DeviceFloats partials = gpu.floats(kernel.choose(n).grid().x());
      kernel.launch(counting(n), partials, n);
      double sum = 0;
      for (float partial : partials.download()) {
        sum += partial;
      }
      assertThat(sum).as(candidate.label()).isEqualTo(n * (n + 1.0) / 2);
    }
  }

  @Test
  void reductionIsOfferedOnlyPowersOfTwoThatFitItsArray() {
    Kernel reduction = gpu.load("examples/reduction");
    assertThat(reduction.program().candidates())
        .extracting(candidate -> candidate.block().x())
        .containsExactlyInAnyOrder(32, 64, 128, 256);
    assertThat(reduction.program().notes().rejected())
        .extracting(Rejection::block)
        .contains(Dim3.of(96), Dim3.of(512));
  }
}
