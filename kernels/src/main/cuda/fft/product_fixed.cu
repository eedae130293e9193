// The plain product for K digits, with both factors in registers. One thread for each entry.
#include "columns.cuh"

extern "C" __global__ void fermat_product_fixed(const Word* __restrict__ x,
                                                const Word* __restrict__ y, Word* __restrict__ z,
                                                u32 n, Word r, Word reciprocal) {
  u32 i = thread_index();
  if (i >= n) return;
  Input first = {x + i, n}, second = {y + i, n};
  Word a[K], b[K];
#pragma unroll
  for (int m = 0; m < K; m++) {
    a[m] = first[m];
    b[m] = second[m];
  }
  ColumnWriter product({z + i, n}, {r, reciprocal}, K, r);
#pragma unroll
  for (int m = 0; m < K; m++) {
    Triple column = {};
#pragma unroll
    for (int j = K - 1; j >= 0; j--) {
      if (j == m) column.negate();  // the terms so far wrapped past r^k = -1
      column.add_product(a[j], b[(m - j) & (K - 1)]);
    }
    product.put(m, column);
  }
  product.finish(K);
}
