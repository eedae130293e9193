package dev.warpfit.emulated;

import dev.warpfit.Dim3;
import dev.warpfit.emulator.Counters;

/**
 * A launch that the emulator has run to its end.
 *
 * @param kernel the program's name
 */
public record EmulatedLaunch(String kernel, Dim3 grid, Dim3 block, Counters counters) {}
