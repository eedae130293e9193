// What both dot products share. Blocks are one-dimensional, and a whole number of warps.
#pragma once

typedef unsigned long long u64;

// Calls term(a[i], b[i]) for this thread's share of the entries.
template <typename Term>
__device__ void for_each_term(const double* __restrict__ a, const double* __restrict__ b,
                              long long n, Term term) {
  const long long stride = (long long)gridDim.x * blockDim.x;
#pragma unroll 1
  for (long long i = (long long)blockIdx.x * blockDim.x + threadIdx.x; i < n; i += 2 * stride) {
    // Four loads are in flight before the first is used.
    const bool second = i + stride < n;
    const double a0 = a[i], b0 = b[i];
    const double a1 = second ? a[i + stride] : 0, b1 = second ? b[i + stride] : 0;
    term(a0, b0);
    term(a1, b1);
  }
}

// Adds each of COUNT values over the block. Thread i < COUNT receives total i.
template <int COUNT>
__device__ u64 block_totals(const u64 (&values)[COUNT]) {
  __shared__ u64 warp_totals[32][COUNT];
#pragma unroll
  for (int i = 0; i < COUNT; i++) {
    u64 total = values[i];
#pragma unroll
    for (int distance = 16; distance > 0; distance /= 2) {
      total += __shfl_xor_sync(~0u, total, distance);
    }
    if (threadIdx.x % 32 == 0) warp_totals[threadIdx.x / 32][i] = total;
  }
  __syncthreads();
  u64 total = 0;
  if (threadIdx.x < COUNT) {
#pragma unroll 1
    for (unsigned warp = 0; warp < blockDim.x / 32; warp++) total += warp_totals[warp][threadIdx.x];
  }
  return total;
}
