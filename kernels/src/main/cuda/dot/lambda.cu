// Dot product mod p < 2^52 by the lambda method of Jean and Graillat, in branch-free form.
// Every floating-point operation rounds toward zero; to nearest, the split would be wrong.
#include "reduce.cuh"

// Returns x mod p for 0 <= x <= 2^53.
__device__ double reduce(double x, double p, double reciprocal) {
  const double rest = __fma_rz(-floor(__dmul_rz(x, reciprocal)), p, x);
  return rest >= p ? __dadd_rz(rest, -p) : rest;
}

__device__ double power_of_two(int exponent) {
  return __longlong_as_double((long long)(1023 + exponent) << 52);
}

// Adds a residue to *sum mod p without a retry loop. Whoever carries the sum past a multiple of
// p takes p off again, so the sum is reduced once every block has finished.
__device__ void add_modulo(u64* sum, u64 residue, u64 p) {
  const bool passed = atomicAdd(sum, residue) % p + residue >= p;
  atomicAdd(sum, passed ? 0 - p : 0);
}

// With l = floor(log2 p), the dot product is sums[0] + sums[1] 2^(l+1) mod p. The sums start at
// zero, `reciprocal` is 1/p rounded down, and the grid has at most 4096 blocks.
extern "C" __global__ void dot_lambda(const double* a, const double* b, u64* sums, long long n,
                                      u64 modulus, double reciprocal) {
  const int l = 63 - __clzll(modulus);
  const double p = (double)modulus;
  const double splitter = power_of_two(l + 53), unit = power_of_two(-l - 1);
  const int period = (1 << min(52 - l, 30)) - 1;  // terms that fit in 2^53 on top of a residue

  double high = 0, low = 0;
  int room = period;
  for_each_term(a, b, n, [&](double x, double y) {
    const double head = __dadd_rz(__fma_rz(x, y, splitter), -splitter);
    high = __fma_rz(head, unit, high);
    low = __dadd_rz(low, __fma_rz(x, y, -head));
    if (--room == 0) {
      high = reduce(high, p, reciprocal);
      low = reduce(low, p, reciprocal);
      room = period;
    }
  });

  const u64 residues[] = {(u64)reduce(low, p, reciprocal), (u64)reduce(high, p, reciprocal)};
  const u64 total = block_totals(residues);
  if (threadIdx.x < 2) add_modulo(&sums[threadIdx.x], total % modulus, modulus);
}
