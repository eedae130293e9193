package dev.warpfit.profiler.compile;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.program.Resources;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** A kernel's PTX, and its resources on each catalogued architecture for which that assembles. */
record Assembly(Ptx ptx, String entry, Map<Integer, Resources> resources) {
  /**
   * Assembles for all architectures at once.
   *
   * @param mustRunOnTarget whether to fail unless the PTX assembles for its own target; otherwise
   *     any architecture will do
   */
  static Outcome<Assembly> of(Ptx ptx, String entry, boolean mustRunOnTarget) {
    Map<Integer, CompletableFuture<Outcome<byte[]>>> runs = new TreeMap<>();
    for (int capability : Catalogue.architectures()) {
      if (capability >= ptx.target()) {
        runs.put(capability, Assembler.assemble(ptx, capability));
      }
    }
    Map<Integer, Resources> resources = new TreeMap<>();
    String firstFailure = "";
    for (Map.Entry<Integer, CompletableFuture<Outcome<byte[]>>> run : runs.entrySet()) {
      Outcome<byte[]> outcome = Nvrtc.await(run.getValue());
      if (outcome.product().isPresent()) {
        resources.put(run.getKey(), Assembler.resources(outcome.log(), entry));
      } else if (firstFailure.isEmpty()) {
        firstFailure = Assembler.failure(outcome, entry);
      }
    }
    if (mustRunOnTarget ? resources.containsKey(ptx.target()) : !resources.isEmpty()) {
      return new Outcome<>(Optional.of(new Assembly(ptx, entry, resources)), "");
    }
    String tooNew = "its target sm_" + ptx.target() + " is newer than every known GPU";
    return new Outcome<>(Optional.empty(), runs.isEmpty() ? tooNew : firstFailure);
  }
}
