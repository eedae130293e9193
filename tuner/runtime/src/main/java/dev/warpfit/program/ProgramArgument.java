package dev.warpfit.program;

import org.jspecify.annotations.Nullable;

/**
 * One of a kernel's parameters.
 *
 * @param type as it was described, such as {@code const float*}
 * @param bytes of the parameter itself: 8 for a pointer
 * @param elementBytes of one element of an array
 * @param size the name of the size whose value this argument is, if any
 */
public record ProgramArgument(
    String name,
    String type,
    ScalarType element,
    boolean pointer,
    int bytes,
    int elementBytes,
    @Nullable String size) {}
