package dev.warpfit.emulator;

/**
 * A parameter of a kernel.
 *
 * @param type the PTX type without its dot, such as {@code u64} or {@code f32}; {@code b8} for a
 *     struct
 */
public record Parameter(String name, String type, int bytes, int alignment) {}
