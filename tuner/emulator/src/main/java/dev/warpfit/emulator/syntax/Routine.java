package dev.warpfit.emulator.syntax;

import dev.warpfit.emulator.Extent;
import java.util.List;
import java.util.Optional;

/** A kernel or a device function, with its body. */
public record Routine(
    String name,
    int line,
    boolean isKernel,
    List<Variable> results,
    List<Variable> parameters,
    Optional<Extent> maxThreads,
    Optional<Extent> requiredThreads,
    boolean usesClusters,
    List<Statement> body) {}
