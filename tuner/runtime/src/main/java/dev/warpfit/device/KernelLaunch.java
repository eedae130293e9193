package dev.warpfit.device;

import dev.warpfit.Dim3;
import java.util.List;

/**
 * One call of a kernel.
 *
 * @param kernel the program's name, for messages
 * @param parameters the little-endian bytes of each parameter
 */
public record KernelLaunch(
    String kernel,
    DeviceFunction function,
    Dim3 grid,
    Dim3 block,
    int dynamicSharedBytes,
    List<byte[]> parameters) {
  @Override
  public String toString() {
    return kernel + " with block " + block + " and grid " + grid;
  }
}
