// One stage of a pass for any k, through global memory. One thread for each butterfly.
#include "pass.cuh"

// A span of n / points leaves every result in its column, as all stages but the last need.
extern "C" __global__ void fermat_butterfly(const Word* __restrict__ x, Word* __restrict__ z, u32 n,
                                            u32 k, u32 points, u32 span, u32 half, u32 inverse,
                                            Word r) {
  u32 i = thread_index();
  if (i >= n / 2) return;
  int log_columns = log2_of(n) - log2_of(points);
  u32 column = i & ((1 << log_columns) - 1);
  Butterfly butterfly(i >> log_columns, half, k, inverse);
  Input a = {x + i, n}, b = {x + i + n / 2, n};
  SumWriter sum({z + destination(butterfly.sum_row, column, points, span), n});
  SumWriter difference({z + destination(butterfly.difference_row, column, points, span), n});
#pragma unroll 2
  for (u32 m = 0; m < k; m++) {
    butterfly.put(sum, difference, m, a[m], b[(m - butterfly.shift) & (k - 1)], k, r);
  }
  sum.finish(k, r);
  difference.finish(k, r);
}
