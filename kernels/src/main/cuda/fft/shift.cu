#include "residue.cuh"

// z = x r^shift, entry by entry. One thread for each entry.
extern "C" __global__ void fermat_shift(const Word* __restrict__ x, Word* __restrict__ z, u32 n,
                                        u32 k, u32 shift, Word r) {
  u32 i = thread_index();
  if (i >= n) return;
  Input a = {x + i, n};
  SumWriter sum({z + i, n});
#pragma unroll 2
  for (u32 m = 0; m < k; m++) {
    sum.put(m, 0, a[(m - shift) & (k - 1)], shift_negates(m, shift, k), r);
  }
  sum.finish(k, r);
}
