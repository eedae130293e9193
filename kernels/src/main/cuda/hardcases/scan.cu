// The last step: 32 threads share a kept part, and step through its inputs. Those with a fraction
// of at most the ceiling are the candidates. A count above the capacity means that some were lost.
#include "parabola.cuh"

constexpr unsigned SLICES = 32;

extern "C" __global__ void scan(const u64* __restrict__ values, const u64* __restrict__ slopes,
                                const u64* __restrict__ curvatures, const int* __restrict__ kept,
                                int parts, int length, u64 inputs, u64 ceiling_high,
                                u64 ceiling_low, u64* __restrict__ candidates, int capacity,
                                int* __restrict__ count) {
  unsigned position = thread_index() / SLICES;
  if (position >= parts) return;
  unsigned part = kept[position];
  unsigned steps = length / SLICES;
  unsigned skipped = thread_index() % SLICES * steps;
  u64 start = u64(part) * length + skipped;
  Parabola parabola =
      load(values, slopes, curvatures, part / PARTS).from(part % PARTS * length + skipped);
  const Fraction ceiling = {ceiling_low, ceiling_high};
#pragma unroll 1
  for (unsigned t = 0; t < steps; t++, parabola.step()) {
    if (parabola.value <= ceiling && start + t < inputs) {
      int slot = atomicAdd(count, 1);
      if (slot >= capacity) return;
      candidates[slot] = start + t;
    }
  }
}
