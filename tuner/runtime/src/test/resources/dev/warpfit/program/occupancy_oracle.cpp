// Answers with NVIDIA's occupancy calculator. Each input line holds a GPU's figures and a launch.
#include <cstdio>

#include "cuda_occupancy.h"

int main() {
  cudaOccDeviceProp gpu;
  int capability, threads, registers;
  size_t shared;
  while (std::scanf("%d %d %d %d %d %zu %zu %zu %d %d %zu", &capability, &gpu.maxThreadsPerBlock,
                    &gpu.maxThreadsPerMultiprocessor, &gpu.regsPerBlock, &gpu.regsPerMultiprocessor,
                    &gpu.sharedMemPerMultiprocessor, &gpu.sharedMemPerBlockOptin,
                    &gpu.reservedSharedMemPerBlock, &threads, &registers, &shared) == 11) {
    gpu.computeMajor = capability / 10;
    gpu.computeMinor = capability % 10;
    gpu.warpSize = 32;
    gpu.numSms = 1;
    gpu.sharedMemPerBlock = 48 * 1024;

    cudaOccFuncAttributes function;
    function.maxThreadsPerBlock = 1024;
    function.numRegs = registers;
    function.numBlockBarriers = 1;
    function.shmemLimitConfig = FUNC_SHMEM_LIMIT_OPTIN;
    function.maxDynamicSharedSizeBytes = shared;

    cudaOccDeviceState state;
    cudaOccResult result;
    if (cudaOccMaxActiveBlocksPerMultiprocessor(&result, &gpu, &function, &state, threads, shared)) {
      return 1;
    }
    std::printf("%d %u\n", result.activeBlocksPerMultiprocessor, result.limitingFactors);
  }
}
