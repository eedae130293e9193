// The product by negacyclic transforms modulo two 62-bit primes, valid when q1 q2 > 2 k r^2.
// threadIdx.x picks the entry, and the threads along y share its butterflies.
#include "columns.cuh"
#include "modulus.cuh"

constexpr u64 Q1 = 0x3fffc00000000001, Q2 = 0x3ffac00000000001;
constexpr u64 Q1_INVERSE_MOD_Q2 = 0x332f000000003334;  // times 2^64

typedef Strided<u64> Image;

// For q = c 2^46 + 1, the inverse modulo 2^64 is 2 - q.
__device__ inline Modulus<u64> modulus(u64 q) { return {q, 2 - q}; }

// Leaves the negacyclic convolution of x and y modulo q in a. Entry k + t of `roots` is the inverse
// of entry t, the power of a root of order 2k whose exponent is t bit-reversed. Entry 0 is instead
// the constant that undoes the factors k and 2^-64.
__device__ inline void convolve(Modulus<u64> q, Input x, Input y, Image a, Image b,
                                const u64* roots, u32 k) {
#pragma unroll 1
  for (u32 m = threadIdx.y; m < k; m += blockDim.y) {
    a[m] = q.multiply(x[m], roots[0]);
    b[m] = y[m];
  }
#pragma unroll 1
  for (u32 groups = 1, gap = k / 2; gap > 0; groups *= 2, gap /= 2) {
    __syncthreads();
#pragma unroll 1
    for (u32 t = threadIdx.y; t < k / 2; t += blockDim.y) {
      u32 m = lower_partner(t, gap);
      u64 w = roots[groups + (t >> log2_of(gap))];
      q.forward(a[m], a[m + gap], w);
      q.forward(b[m], b[m + gap], w);
    }
  }
  __syncthreads();
#pragma unroll 1
  for (u32 m = threadIdx.y; m < k; m += blockDim.y) a[m] = q.multiply(a[m], b[m]);
#pragma unroll 1
  for (u32 groups = k / 2, gap = 1; groups > 0; groups /= 2, gap *= 2) {
    __syncthreads();
#pragma unroll 1
    for (u32 t = threadIdx.y; t < k / 2; t += blockDim.y) {
      u32 m = lower_partner(t, gap);
      q.backward(a[m], a[m + gap], roots[k + groups + (t >> log2_of(gap))]);
    }
  }
  __syncthreads();
}

// Replaces two images by the halves of the signed 128-bit number of least magnitude that has them.
__device__ inline void recombine(u64& first, u64& second) {
  Modulus<u64> q = modulus(Q2);
  u64 t = q.multiply(q.subtract(second, min(first, first - Q2)), Q1_INVERSE_MOD_Q2);
  bool negative = t > Q2 / 2 || (t == Q2 / 2 && first > Q1 / 2);
  long long digit = negative ? t - Q2 : t;
  u64 low = first + digit * Q1;
  second = __mul64hi(digit, Q1) + (low < first);
  first = low;
}

__device__ inline Triple to_triple(u64 low, u64 high) {
#if WORD_BITS == 32
  return {u32(low), u32(low >> 32), u32(high)};
#else
  return {low, high, -(high >> 63)};
#endif
}

// `roots` holds 2k words for each prime. Shared memory holds 2k more, and 3k for each entry.
extern "C" __global__ void fermat_product_ntt(const Word* __restrict__ x,
                                              const Word* __restrict__ y, Word* __restrict__ z,
                                              const u64* __restrict__ roots, u32 n, u32 k,
                                              Word r, Word reciprocal) {
  extern __shared__ u64 shared[];
  u32 entry = thread_index();
  u32 i = min(entry, n - 1);
  u64* images = shared + 2 * k + threadIdx.x;
  Image first = {images, blockDim.x};
  Image second = {&first[k], blockDim.x}, spare = {&second[k], blockDim.x};
#pragma unroll 1
  for (u32 prime = 0; prime < 2; prime++) {
#pragma unroll 1
    for (u32 t = threadIdx.y * blockDim.x + threadIdx.x; t < 2 * k; t += blockDim.x * blockDim.y) {
      shared[t] = roots[prime * 2 * k + t];
    }
    __syncthreads();
    convolve(modulus(prime == 0 ? Q1 : Q2), {x + i, n}, {y + i, n}, prime == 0 ? first : second,
             spare, shared, k);
  }
#pragma unroll 1
  for (u32 m = threadIdx.y; m < k; m += blockDim.y) recombine(first[m], second[m]);
  __syncthreads();
  if (threadIdx.y != 0 || entry >= n) return;
  ColumnWriter product({z + i, n}, {r, reciprocal}, k, r);
#pragma unroll 1
  for (u32 m = 0; m < k; m++) product.put(m, to_triple(first[m], second[m]));
  product.finish(k);
}
