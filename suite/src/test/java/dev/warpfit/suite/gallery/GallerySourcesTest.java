package dev.warpfit.suite.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.candidate.SearchSpace;
import dev.warpfit.profiler.compile.Compiler;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.workload.CompiledKernel;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.program.Variant;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GallerySourcesTest {
  @Test
  void everyKernelHasAReference() {
    assertThat(Descriptions.bundledNames())
        .filteredOn(name -> name.startsWith("gallery/"))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(Reference.values()).map(Reference::kernelName).toList());
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void compilesAndMatchesItsReference(Reference reference) {
    KernelDescription description = reference.description();
    Configuration usual = SearchSpace.of(description).configurations().get(0);
    Variant variant;
    try {
      variant = Compiler.compile(description, description.macros(usual.block(), usual.tunables()));
    } catch (BadInputException e) {
      if (reference.needsToolkit() && e.getMessage().contains("no usable nvcc")) {
        abort("nvcc is not installed");
      }
      throw e;
    }
    Subject subject = new Subject(description, usual, CompiledKernel.of(description, variant));
    reference.check(new Run(subject, reference.sizesOf(description)));
  }
}
