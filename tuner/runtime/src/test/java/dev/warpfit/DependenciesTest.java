package dev.warpfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** This module's test class path holds all of its dependencies, direct or not. */
class DependenciesTest {
  private final ClassLoader loader = Gpu.class.getClassLoader();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/h2/Driver.class",
        "org/apache/commons/math3/linear/RealMatrix.class",
        "picocli/CommandLine.class",
        "dev/warpfit/emulator/Emulator.class",
        "org/bytedeco/cuda/linux-x86_64/libnvrtc.so.12"
      })
  void anApplicationGetsNoneOfTheProfilersLibraries(String resource) {
    assertThat(loader.getResource("jcuda/driver/JCudaDriver.class")).isNotNull();
    assertThat(loader.getResource(resource)).isNull();
  }

  @Test
  void askingForTheAbsentEmulatorNamesTheDependency() {
    assertThatThrownBy(Gpu::emulated).hasMessageContaining("warpfit-emulator-device");
  }
}
