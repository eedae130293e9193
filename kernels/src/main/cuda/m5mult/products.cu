// Batches of products, one warp each, by the algorithm that the macro ALGORITHM names.
//
// A number takes `chunks` times 32 words, little-endian and padded with zeros. Factors lie
// `a_pitch` and `b_pitch` words apart. Each warp needs 256 `chunks` bytes of shared memory.
#include "carry.cuh"
#include "m5mult.cuh"
#include "schoolbook.cuh"

__device__ inline size_t product_index() {
  return (size_t)blockIdx.x * (blockDim.x / 32) + threadIdx.x / 32;
}

// Copies this warp's factors into shared memory, interleaved.
__device__ inline const uint2* stage(const unsigned* a, int a_pitch, const unsigned* b, int b_pitch,
                                     int chunks) {
  extern __shared__ uint2 shared_words[];
  uint2* words = shared_words + threadIdx.x / 32 * 32 * chunks;
  a += product_index() * a_pitch;
  b += product_index() * b_pitch;
#pragma unroll 1
  for (int i = lane(); i < 32 * chunks; i += 32) words[i] = make_uint2(a[i], b[i]);
  __syncwarp();
  return words;
}

// Whole products, of 64 `chunks` words.
extern "C" __global__ void full_product(const unsigned* a, int a_pitch, const unsigned* b,
                                        int b_pitch, unsigned* out, int count, int chunks) {
  if (product_index() >= count) return;
  const int k = 32 * chunks;
  ALGORITHM<true> product(stage(a, a_pitch, b, b_pitch, chunks), k);
  out += product_index() * 2 * k;

  Carry<WordRadix> lower = {{}, k, 0}, upper = lower;
#pragma unroll 1
  for (int first = 0; first < k; first += 32) {
    const ColumnPair pair = product.columns(first);
    out[first + lane()] = lower.digit(first, pair.lower);
    out[k + first + lane()] = upper.digit(first, pair.upper);
  }
  adjust(out + k, WordRadix(), k, lower.pending, false);
}

// Products mod 2^(32 k), where `chunks` is k / 32 rounded up.
extern "C" __global__ void low_product(const unsigned* a, int a_pitch, const unsigned* b,
                                       int b_pitch, unsigned* out, int count, int chunks, int k) {
  if (product_index() >= count) return;
  ALGORITHM<false> product(stage(a, a_pitch, b, b_pitch, chunks), k);
  out += product_index() * 32 * chunks;

  Carry<WordRadix> carry = {{}, k, 0};
#pragma unroll 1
  for (int first = 0; first < k; first += 32) {
    out[first + lane()] = carry.digit(first, product.columns(first).lower);
  }
}

// Folds `overflow` r^k = -overflow into the digits, and leaves them canonical.
__device__ inline void wrap_around(unsigned* digits, AnyRadix radix, int k, u64 overflow) {
#pragma unroll 1
  for (bool subtract = true; overflow != 0; subtract = !subtract) {
    // Adding 1 can overflow only from r^k - 1, and r^k is written with a top digit of r.
    const bool adding_one = !subtract && overflow == 1;
    overflow = adjust(digits, radix, k, overflow, subtract);
    if (adding_one && overflow != 0) {
      if (lane() == (k - 1) % 32) digits[k - 1] = radix.radix;
      return;
    }
  }
}

// Products mod r^k + 1, of k digits in base r. Digits are below r, except that r^k is
// (0, ..., 0, r).
extern "C" __global__ void fermat_product(const unsigned* a, int a_pitch, const unsigned* b,
                                          int b_pitch, unsigned* out, int count, int chunks, int k,
                                          unsigned r) {
  if (product_index() >= count) return;
  ALGORITHM<true> product(stage(a, a_pitch, b, b_pitch, chunks), k);
  out += product_index() * 32 * chunks;

  // With D = 2 k r, a bias of (r - 1) D keeps every column positive. The biases add up to
  // D (r^k - 1) = -2 D, which the first carry makes good.
  const u64 square = (u64)(r - 1) * r;
  const u64 bias_low = (square & ~0u) * (2 * k);
  const u64 bias_high = (square >> 32) * (2 * k) + (bias_low >> 32);
  const Column bias = {(unsigned)bias_low, (unsigned)bias_high, (unsigned)(bias_high >> 32)};
  Carry<AnyRadix> carry = {{r}, k, 4ull * k * r};
#pragma unroll 1
  for (int first = 0; first < k; first += 32) {
    ColumnPair pair = product.columns(first);
    pair.lower += bias;
    pair.lower -= pair.upper;
    out[first + lane()] = carry.digit(first, pair.lower);
  }
  wrap_around(out, carry.radix, k, carry.pending);
}
