#include "residue.cuh"

// z = x + y or x - y, entry by entry. One thread for each entry.
extern "C" __global__ void fermat_add(const Word* __restrict__ x, const Word* __restrict__ y,
                                      Word* __restrict__ z, u32 n, u32 k, u32 subtract, Word r) {
  u32 i = thread_index();
  if (i >= n) return;
  Input a = {x + i, n}, b = {y + i, n};
  SumWriter sum({z + i, n});
#pragma unroll 2
  for (u32 m = 0; m < k; m++) sum.put(m, a[m], b[m], subtract, r);
  sum.finish(k, r);
}
