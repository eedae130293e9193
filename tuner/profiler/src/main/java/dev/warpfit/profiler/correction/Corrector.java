package dev.warpfit.profiler.correction;

import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.correction.Correction.HeldOut;
import dev.warpfit.profiler.timings.Timing;
import dev.warpfit.program.Evaluation;
import dev.warpfit.program.Outputs;
import dev.warpfit.program.Program;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Fits a {@link Blend}, and lets it reach only as far as held-out timings show that it helps. */
public final class Corrector {
  /** Most cautious first. */
  private static final double[] REACHES = {2, 3, 6};

  /** A longer reach must win by more than the noise of timings. */
  private static final double MARGIN = 1.01;

  private final Program plain;
  private final GpuSpec gpu;
  private final String output;
  private final List<Anchor> anchors;

  private Corrector(Program plain, GpuSpec gpu, List<Anchor> anchors) {
    this.plain = plain;
    this.gpu = gpu;
    this.anchors = anchors;
    output = Outputs.CORRECTED_TIME + gpu.name();
  }

  /**
   * Replaces the program's correction for one GPU, and keeps those of others.
   *
   * @param timings of that GPU and this program, with its names for sizes and tunables; one for
   *     each launch
   */
  public static Correction fit(Program program, GpuSpec gpu, List<Timing> timings) {
    Program plain = withoutCorrection(program, gpu);
    List<Anchor> all = Anchors.of(plain, gpu, timings);
    int unused = timings.size() - all.stream().mapToInt(Anchor::timings).sum();
    return all.isEmpty()
        ? new Correction(plain, gpu.name(), 0, unused, 0, 1, Optional.empty())
        : new Corrector(plain, gpu, Anchors.thinned(all)).fit(unused);
  }

  private Correction fit(int unused) {
    double reach = REACHES[0];
    Optional<HeldOut> heldOut = Optional.empty();
    if (heldOutAnchors().findAny().isPresent()) {
      double lowest = Double.POSITIVE_INFINITY;
      for (double candidate : REACHES) {
        double slowdown = mean(i -> heldOutSlowdown(i, candidate));
        if (slowdown * MARGIN < lowest) {
          lowest = slowdown;
          reach = candidate;
        }
      }
      heldOut = Optional.of(new HeldOut(mean(i -> anchors.get(i).plainSlowdown()), lowest));
    }
    return new Correction(
        new Blend(anchors, reach).addTo(plain, output),
        gpu.name(),
        anchors.stream().mapToInt(Anchor::timings).sum(),
        unused,
        anchors.size(),
        reach,
        heldOut);
  }

  private double heldOutSlowdown(int position, double reach) {
    Anchor heldOut = anchors.get(position);
    Program trial = new Blend(anchors.subList(0, position), reach).addTo(plain, output);
    return heldOut.slowdown(Evaluation.of(trial, gpu.figures(), output).at(heldOut.sizes()));
  }

  private IntStream heldOutAnchors() {
    return IntStream.range(1, anchors.size()).filter(i -> anchors.get(i).timings() > 1);
  }

  private double mean(IntToDoubleFunction slowdown) {
    return Math.exp(heldOutAnchors().mapToDouble(slowdown).map(Math::log).average().orElseThrow());
  }

  private static Program withoutCorrection(Program program, GpuSpec gpu) {
    String prefix = Outputs.CORRECTED_TIME;
    return program.withOutputs(
        program.code().outputNames().stream()
            .filter(
                name ->
                    !name.startsWith(prefix)
                        || !Catalogue.sameName(name.substring(prefix.length()), gpu.name()))
            .toList());
  }
}
