// A whole pass for K digits, in registers and shared memory. One thread for each butterfly: a block
// holds as many columns as make 2 blockDim.x entries, and blockDim.x is a power of two from K on.
#include "pass.cuh"

// Reads a, and b rotated by the shift, so that the digits to be combined have the same index.
__device__ inline void load(Word (&a)[K], Word (&b)[K], Input first, Input second, u32 shift) {
#pragma unroll
  for (u32 m = 0; m < K; m++) {
    a[m] = first[m];
    b[m] = second[(m - shift) & (K - 1)];
  }
}

extern "C" __global__ void fermat_pass_fixed(const Word* __restrict__ x, Word* __restrict__ z,
                                             u32 n, u32 points, u32 span, u32 inverse, Word r) {
  extern __shared__ Word tile[];
  u32 entries = min(2 * blockDim.x, n);
  int log_columns = log2_of(entries) - log2_of(points);
  u32 t = threadIdx.x, first_column = blockIdx.x << log_columns;
  u32 row = t >> log_columns, column = t & ((1 << log_columns) - 1);
  bool active = t < entries / 2;

  Word a[K], b[K];
  if (active) {
    const Word* first = x + row * (n >> log2_of(points)) + first_column + column;
    load(a, b, {first, n}, {first + n / 2, n}, 0);
  }
#pragma unroll 1
  for (u32 half = 1; half < points; half *= 2) {
    Butterfly butterfly(row, half, K, inverse);
    if (half > 1) {
      if (active) {
        load(a, b, {tile + spread(t), entries}, {tile + spread(t + entries / 2), entries},
             butterfly.shift);
      }
      __syncthreads();
    }
    if (active) {
      SumWriter sum({tile + spread((butterfly.sum_row << log_columns) + column), entries});
      SumWriter difference(
          {tile + spread((butterfly.difference_row << log_columns) + column), entries});
#pragma unroll
      for (u32 m = 0; m < K; m++) butterfly.put(sum, difference, m, a[m], b[m], K, r);
      sum.finish(K, r);
      difference.finish(K, r);
    }
    __syncthreads();
  }
#pragma unroll 1
  for (u32 index = t; index < entries; index += blockDim.x) {
    Cell cell(index, log2_of(points), log_columns, span);
    Input from = {tile + spread((cell.row << log_columns) + cell.column), entries};
    Output to = {z + destination(cell.row, first_column + cell.column, points, span), n};
#pragma unroll
    for (u32 m = 0; m < K; m++) to[m] = from[m];
  }
}
