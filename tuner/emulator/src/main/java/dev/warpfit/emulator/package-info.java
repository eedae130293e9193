/**
 * Runs PTX on the CPU, warp by warp, and counts what it does.
 *
 * <p>Parse a {@link dev.warpfit.emulator.PtxModule}, allocate arrays in a {@link
 * dev.warpfit.emulator.Memory}, and hand a {@link dev.warpfit.emulator.Launch} to an {@link
 * dev.warpfit.emulator.Emulator}.
 */
@NullMarked
package dev.warpfit.emulator;

import org.jspecify.annotations.NullMarked;
