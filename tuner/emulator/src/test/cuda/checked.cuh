// Kernels that check themselves against serial code. Each runs as two blocks of THREADS, on an
// array of zeros whose first word counts the threads that came to the end.
#pragma once
#include <assert.h>

constexpr int THREADS = 96;

__device__ inline int item(int i) { return (int)((i + 1) * 2654435761u >> 20) - 2048; }

__device__ inline int sumOfItems(int first, int end) {
  int sum = 0;
  for (int i = first; i < end; i++) sum += item(i);
  return sum;
}

#define CHECKED(name)                                                            \
  __device__ void name##Body(int t, int* spare);                                 \
  extern "C" __global__ void __launch_bounds__(THREADS) name(int* words) {       \
    name##Body(threadIdx.x, words + 1024 * (blockIdx.x + 1));                    \
    atomicAdd(words, 1);                                                         \
  }                                                                              \
  __device__ void name##Body(int t, int* spare)
