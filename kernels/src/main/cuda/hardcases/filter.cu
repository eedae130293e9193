// The first step: one thread an interval. Appends those that the test cannot clear to a list.
#include "lefevre.cuh"
#include "regular.cuh"

#ifndef TEST
#define TEST Regular
#endif

extern "C" __global__ void filter(const u64* __restrict__ values, const u64* __restrict__ slopes,
                                  const u64* __restrict__ curvatures, int intervals, int length,
                                  u64 margin, u64 width, int* __restrict__ kept,
                                  int* __restrict__ count) {
  unsigned interval = thread_index();
  if (interval >= intervals) return;
  if (!clears<TEST>(load(values, slopes, curvatures, interval), length, margin, width)) {
    kept[atomicAdd(count, 1)] = interval;
  }
}
