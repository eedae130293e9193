// Generates a block's parabolas from three difference tables. Each thread jumps to its first
// interval, and reaches the next STEPS - 1 by additions. All of it is exact modulo 1, so the bits
// do not depend on STEPS.
#include "parabola.cuh"

#ifndef STEPS
#define STEPS 8
#endif

constexpr int DEGREE = 5;

// C(k, 0) to C(k, 5), for k up to 2^17. Only the last needs more than 64 bits.
struct Binomials {
  u64 small[DEGREE];
  Fraction last;

  __device__ explicit Binomials(u64 k) {
    const Fraction inverse_of_5 = {0xcccccccccccccccdull, 0xccccccccccccccccull};
    small[0] = 1;
    small[1] = k;
    small[2] = k * (k - 1) / 2;
    small[3] = small[2] * (k - 2) / 3;
    Fraction times_4 = Fraction{small[3], 0} * (k - 3);
    small[4] = times_4.low >> 2 | times_4.high << 62;
    last = Fraction{small[4], 0} * (k - 4) * inverse_of_5;
  }

  __device__ Fraction times(int g, Fraction x) const {
    return g < DEGREE ? x * small[g] : x * last;
  }
};

// Writes the values from first to end of the polynomial with this table of LEVELS differences.
template <int LEVELS>
__device__ void tabulate(const u64* table, const Binomials& jump, unsigned first, unsigned end,
                         u64* out) {
  Fraction d[LEVELS];
#pragma unroll
  for (int level = 0; level < LEVELS; level++) {
    d[level] = load(table, level);
#pragma unroll
    for (int g = 1; level + g < LEVELS; g++) {
      d[level] = d[level] + jump.times(g, load(table, level + g));
    }
  }
#pragma unroll 1
  for (unsigned k = first; k < end; k++) {
    store(out, k, d[0]);
#pragma unroll
    for (int level = 0; level + 1 < LEVELS; level++) d[level] = d[level] + d[level + 1];
  }
}

extern "C" __global__ void polynomials(const u64* __restrict__ tables, u64* __restrict__ values,
                                       u64* __restrict__ slopes, u64* __restrict__ curvatures,
                                       int intervals) {
  unsigned first = thread_index() * STEPS;
  if (first >= intervals) return;
  unsigned end = min(first + STEPS, unsigned(intervals));
  Binomials jump(first);
  const u64* slope_table = tables + 2 * (DEGREE + 1);
  const u64* curvature_table = slope_table + 2 * DEGREE;
  tabulate<DEGREE + 1>(tables, jump, first, end, values);
  tabulate<DEGREE>(slope_table, jump, first, end, slopes);
  tabulate<DEGREE - 1>(curvature_table, jump, first, end, curvatures);
}
