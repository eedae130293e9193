// Recombines images modulo many 31-bit primes q_j straight into a residue modulo p. One thread for
// each entry.
//
// With M their product and t_j an image divided by M / q_j, the integer is sum t_j M / q_j - a M.
// It lies in [0, M / 4), so a is the sum of t_j / q_j, rounded.
#include "columns.cuh"

constexpr int WEIGHT_BITS = 48;

__device__ inline void stage(Word* row, const Word* constants, u32 count) {
  __syncthreads();
#pragma unroll 1
  for (u32 j = threadIdx.x; j < count; j += blockDim.x) row[j] = constants[j];
  __syncthreads();
}

// `constants` has rows of primes + 1 words. Row 0 holds 2^WEIGHT_BITS / q_j, and row 1 + m holds
// digit m of each M / q_j and then of -M, all modulo p. Shared memory holds one row.
extern "C" __global__ void crt_recombine(const u32* __restrict__ images, Word* __restrict__ z,
                                         const Word* __restrict__ constants, u32 n, u32 k,
                                         u32 primes, u32 image_length, Word r, Word reciprocal) {
  extern __shared__ Word row[];
  u32 i = thread_index();
  bool active = i < n;
  Strided<const u32> t = {images + i, image_length};

  stage(row, constants, primes);
  u64 fraction = 1ull << (WEIGHT_BITS - 1);
  if (active) {
#pragma unroll 4
    for (u32 j = 0; j < primes; j++) fraction += u64(t[j]) * u32(row[j]);
  }
  ColumnWriter result({z + i, n}, {r, reciprocal}, primes + 1, 1u << 31);
#pragma unroll 1
  for (u32 m = 0; m < k; m++) {
    stage(row, constants + (1 + m) * (primes + 1), primes + 1);
    if (!active) continue;
    Triple column = {};
    column.add_product(fraction >> WEIGHT_BITS, row[primes]);
#pragma unroll 4
    for (u32 j = 0; j < primes; j++) column.add_product(t[j], row[j]);
    result.put(m, column);
  }
  if (active) result.finish(k);
}
