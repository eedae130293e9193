package dev.warpfit.emulator.syntax;

import java.util.List;

/**
 * A variable or parameter.
 *
 * @param bytes 0 for an array of unstated length
 * @param initial its first elements; the rest are zero
 */
public record Variable(
    String name,
    int line,
    StateSpace space,
    Type type,
    long bytes,
    int alignment,
    boolean external,
    List<Operand> initial) {}
