// Dot product of integers below 2^52 by the four-way split of Jean and Graillat: each product is
// cut into four 26-bit digits, and the digits are summed exactly, with no reduction in the loop.
// Every floating-point operation rounds toward zero; to nearest, the cuts would be wrong.
#include "reduce.cuh"

// Adds the multiple of 2^-52 `splitter` in x to `high`, and the rest of x to `low`.
__device__ void cut(double x, double splitter, double& high, double& low) {
  const double head = __dadd_rz(__dadd_rz(splitter, x), -splitter);
  high = __dadd_rz(high, head);
  low = __dadd_rz(low, __dadd_rz(x, -head));
}

// The dot product is the total of sums[i] 2^(26 i). The sums start at zero. A thread's sums are
// exact for 2^27 terms, and the integer sums for 2^38.
extern "C" __global__ void dot_split(const double* a, const double* b, u64* sums, long long n) {
  double digit0 = 0, digit1 = 0, digit2 = 0, digit3 = 0;
  for_each_term(a, b, n, [&](double x, double y) {
    const double head = __dadd_rz(__fma_rz(x, y, 0x1p104), -0x1p104);
    cut(head, 0x1p130, digit3, digit2);
    cut(__fma_rz(x, y, -head), 0x1p78, digit1, digit0);
  });

  const u64 digits[] = {(u64)digit0, (u64)__dmul_rz(digit1, 0x1p-26),
                        (u64)__dmul_rz(digit2, 0x1p-52), (u64)__dmul_rz(digit3, 0x1p-78)};
  const u64 total = block_totals(digits);
  if (threadIdx.x < 4) atomicAdd(&sums[threadIdx.x], total);
}
