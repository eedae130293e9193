package dev.warpfit.suite;

import dev.warpfit.Dim3;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.program.Candidate;
import dev.warpfit.program.LaunchRules;
import dev.warpfit.program.Notes;
import dev.warpfit.program.Outputs;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.Rejection;
import dev.warpfit.program.Resources;
import dev.warpfit.program.SizeRange;
import dev.warpfit.program.Value;
import dev.warpfit.program.Variant;
import java.util.List;
import java.util.Map;

/**
 * A 2-D kernel's program whose answers are known: Warpfit ranks 64x1, 16x16, 32x8, 32x32, 128x8 and
 * 8x4 at 1 to 6 microseconds per unit of n, MWP-CWP ranks them the other way round, and 4x8 is
 * rejected.
 */
public final class ToyKernel {
  private ToyKernel() {}

  public static Program named(String name) {
    return correctedFor(name, List.of());
  }

  /** Returns the program as if timings had shown these GPUs to take twice the model's time. */
  public static Program correctedFor(String name, List<String> gpus) {
    ProgramBuilder code = new ProgramBuilder();
    Value n = code.size("n");
    LaunchRules.declare(
        code, List.of(n.ceilDiv(code.blockX()), n.ceilDiv(code.blockY())), code.constant(0));
    Value time = n.times(code.column("cost")).over(1000);
    code.output(Outputs.TIME, time);
    gpus.forEach(gpu -> code.output(Outputs.CORRECTED_TIME + gpu, time.times(2)));
    code.output(Outputs.MODEL_TIME + "mwp-cwp", n.over(code.column("cost")));
    code.output(Outputs.TERM + "l1", time.over(4));
    code.output(Outputs.TERM + "dram", time);
    Map<Integer, Resources> resources =
        Map.of(Catalogue.architectures().get(0), new Resources(16, 0, 0));
    return new Program(
        name,
        "0",
        List.of(SizeRange.any("n")),
        2,
        List.of(),
        List.of(new Variant(Map.of(), "toy_kernel", "", resources)),
        List.of("cost"),
        List.of(
            candidate(8, 4, 6),
            candidate(128, 8, 5),
            candidate(32, 32, 4),
            candidate(32, 8, 3),
            candidate(16, 16, 2),
            candidate(64, 1, 1)),
        code.build(),
        new Notes(
            List.of(), List.of(new Rejection(Dim3.of(4, 8), Map.of(), "a race")), List.of(), ""));
  }

  private static Candidate candidate(int x, int y, double cost) {
    return new Candidate(Dim3.of(x, y), Map.of(), 0, List.of(cost));
  }
}
