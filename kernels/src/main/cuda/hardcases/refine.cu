// The second step: one thread for each part of a kept interval. A shorter chord lies closer to its
// parabola, so the same test clears most parts. The rest are listed as interval * PARTS + part.
#include "lefevre.cuh"
#include "regular.cuh"

#ifndef TEST
#define TEST Regular
#endif

extern "C" __global__ void refine(const u64* __restrict__ values, const u64* __restrict__ slopes,
                                  const u64* __restrict__ curvatures, const int* __restrict__ kept,
                                  int intervals, int length, u64 margin, u64 width,
                                  int* __restrict__ parts, int* __restrict__ count) {
  unsigned position = thread_index() / PARTS;
  unsigned part = thread_index() % PARTS;
  if (position >= intervals) return;
  unsigned interval = kept[position];
  Parabola parabola = load(values, slopes, curvatures, interval).from(part * length);
  if (!clears<TEST>(parabola, length, margin, width)) {
    parts[atomicAdd(count, 1)] = interval * PARTS + part;
  }
}
