package dev.warpfit.emulator;

import java.util.List;

/**
 * One call of a kernel.
 *
 * @param arguments the bytes of each parameter, little-endian
 */
public record Launch(
    Entry entry, Extent grid, Extent block, int dynamicSharedBytes, List<byte[]> arguments) {
  /** Copies the list. */
  public Launch {
    arguments = List.copyOf(arguments);
  }
}
