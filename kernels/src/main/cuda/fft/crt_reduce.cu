// Reduces a vector modulo many 31-bit primes. One thread for each entry, and one row of blocks for
// each prime.
#include "modulus.cuh"
#include "residue.cuh"

struct alignas(16) Reduction {
  Modulus<u32> q;
  u32 radix;  // r 2^32 mod q
  u32 one;    // 2^32 mod q
};

// Writes x / 2^32 mod q by Horner's rule.
extern "C" __global__ void crt_reduce(const Word* __restrict__ x, u32* __restrict__ images,
                                      const Reduction* __restrict__ reductions, u32 n, u32 k,
                                      u32 image_length) {
  u32 i = thread_index();
  if (i >= n) return;
  Reduction reduction = reductions[blockIdx.y];
  Modulus<u32> q = reduction.q;
  u32 image = 0;
  Input digits = {x + i, n};
#pragma unroll 2
  for (u32 m = k; m-- > 0;) {
    u64 digit = digits[m];
    image = q.add(q.multiply(image, reduction.radix), q.multiply(u32(digit), 1));
    if (WORD_BITS == 64) image = q.add(image, q.multiply(u32(digit >> 32), reduction.one));
  }
  images[blockIdx.y * image_length + i] = image;
}
