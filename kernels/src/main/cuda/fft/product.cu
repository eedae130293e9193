// The plain product for any k: k^2 word products, four columns at a time. One thread for each entry.
#include "columns.cuh"

constexpr u32 TILE = 4;

// Adds x[first + d] y[m - first - d], d < TILE, to the columns m from `base` on. Terms come with
// the index into x falling, so the wrapped ones, which count negatively, are all in by the diagonal.
template <bool DIAGONAL>
__device__ inline void accumulate(Triple (&columns)[TILE], Input x, Input y, u32 k, u32 base,
                                  u32 first) {
  Word window[2 * TILE - 1];
#pragma unroll
  for (u32 j = 0; j < 2 * TILE - 1; j++) window[j] = y[(base - first - (TILE - 1) + j) & (k - 1)];
#pragma unroll
  for (int d = TILE - 1; d >= 0; d--) {
    Word digit = !DIAGONAL || first + d < k ? x[first + d] : 0;
    if (DIAGONAL) columns[d].negate();
#pragma unroll
    for (u32 c = 0; c < TILE; c++) columns[c].add_product(digit, window[TILE - 1 + c - d]);
  }
}

extern "C" __global__ void fermat_product(const Word* __restrict__ x, const Word* __restrict__ y,
                                          Word* __restrict__ z, u32 n, u32 k, Word r,
                                          Word reciprocal) {
  u32 i = thread_index();
  if (i >= n) return;
  Input a = {x + i, n}, b = {y + i, n};
  ColumnWriter product({z + i, n}, {r, reciprocal}, k, r);
#pragma unroll 1
  for (int base = 0; base < int(k); base += TILE) {
    Triple columns[TILE] = {};
#pragma unroll 1
    for (int first = k - TILE; first > base; first -= TILE) {
      accumulate<false>(columns, a, b, k, base, first);
    }
    accumulate<true>(columns, a, b, k, base, base);
#pragma unroll 1
    for (int first = base - TILE; first >= 0; first -= TILE) {
      accumulate<false>(columns, a, b, k, base, first);
    }
#pragma unroll
    for (u32 c = 0; c < TILE; c++) {
      if (base + c < k) product.put(base + c, columns[c]);
    }
  }
  product.finish(k);
}
