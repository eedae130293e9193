/* Times NVIDIA's cudaOccMaxPotentialOccupancyBlockSize, and prints its fastest round in nanoseconds
 * a call. The arguments are a GPU's figures and a kernel's resources, in the order read below. */
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"
#include "cuda_occupancy.h"

enum { ROUNDS = 20, CALLS = 20000 };

/* Compiled as if for any caller, so that the loop cannot be folded away. */
__attribute__((noipa)) static int best_block_size(const cudaOccDeviceProp *gpu,
                                                  const cudaOccFuncAttributes *kernel) {
  const cudaOccDeviceState state = {0};
  int grid = 0, block = 0;
  cudaOccMaxPotentialOccupancyBlockSize(&grid, &block, gpu, kernel, &state, NULL, 0);
  return block;
}

int main(int count, char **arguments) {
  if (count != 9) return 2;
  const int capability = atoi(arguments[1]);
  const cudaOccDeviceProp gpu = {
      .computeMajor = capability / 10,
      .computeMinor = capability % 10,
      .numSms = atoi(arguments[2]),
      .maxThreadsPerMultiprocessor = 32 * atoi(arguments[3]),
      .sharedMemPerMultiprocessor = atoi(arguments[4]),
      .sharedMemPerBlockOptin = atoi(arguments[5]),
      .reservedSharedMemPerBlock = atoi(arguments[6]),
      .maxThreadsPerBlock = 1024,
      .regsPerBlock = 65536,
      .regsPerMultiprocessor = 65536,
      .sharedMemPerBlock = 48 * 1024,
      .warpSize = 32,
  };
  const cudaOccFuncAttributes kernel = {
      .numRegs = atoi(arguments[7]),
      .sharedSizeBytes = atoi(arguments[8]),
      .maxThreadsPerBlock = 1024,
      .numBlockBarriers = 1,
  };
  long long fastest = 0;
  for (int round = 0; round < ROUNDS; round++) {
    const long long start = nanoseconds();
    for (int call = 0; call < CALLS; call++) {
      if (best_block_size(&gpu, &kernel) == 0) return 1;
    }
    const long long time = nanoseconds() - start;
    if (round == 0 || time < fastest) fastest = time;
  }
  printf("%f\n", (double) fastest / CALLS);
  return 0;
}
