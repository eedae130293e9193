package dev.warpfit.profiler.check;

import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.workload.Sizes;
import java.util.List;

/**
 * The configuration whose results are taken to be right.
 *
 * @param sizes where all configurations are compared with it
 * @param bySum whether outputs agree only in their sums
 * @param cornersOnly whether only the {@link Corners} of each grid are run
 */
public record Reference(
    Configuration configuration,
    Sizes sizes,
    boolean bySum,
    boolean cornersOnly,
    List<String> warnings) {}
