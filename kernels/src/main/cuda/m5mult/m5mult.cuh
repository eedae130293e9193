// M5Mult (Mohajerani): about k^2 / 2 word products. With z[i] = a[i] b[i],
//   a[i] b[j] + a[j] b[i] = (a[i] - a[j]) (b[j] - b[i]) + z[i] + z[j],
// and the z terms of a column add up to a prefix sum of z, or to the total less that prefix.
#pragma once
#include "columns.cuh"

template <typename Shuffle>
__device__ Column shuffle_column(const Column& column, Shuffle shuffle) {
  return {shuffle(column.low), shuffle(column.middle), shuffle(column.high)};
}

__device__ inline Column of_last_lane(const Column& column) {
  return shuffle_column(column, [](unsigned word) { return __shfl_sync(~0u, word, 31); });
}

// Returns the sum over this lane and those below it.
__device__ inline Column prefix_sum(Column sum) {
#pragma unroll
  for (int distance = 1; distance < 32; distance *= 2) {
    const Column below =
        shuffle_column(sum, [=](unsigned word) { return __shfl_up_sync(~0u, word, distance); });
    if (lane() >= distance) sum += below;
  }
  return sum;
}

// Adds (i.x - j.x) (j.y - i.y). A difference is its low word less 2^32 if it borrowed, so the
// signed product is that of the low words, with corrections to the upper two words of the sum.
__device__ inline void add_cross_product(Column& sum, uint2 i, uint2 j) {
  const unsigned x = i.x - j.x, y = j.y - i.y;
  const bool x_negative = i.x < j.x, y_negative = j.y < i.y;
  sum.add_product(x, y);
  sum.subtract_middle(x_negative ? y : 0);
  sum.subtract_middle(y_negative ? x : 0);
  sum.high += x_negative && y_negative;
}

// words[i] holds word i of both factors, and zeros pad it to whole warps. Without UPPER, only the
// lower columns are valid.
template <bool UPPER>
struct M5Mult {
  const uint2* words;
  int k;
  Column z_total = {}, z_before = {};

  __device__ M5Mult(const uint2* words, int k) : words(words), k(k) {
    if (UPPER) {
#pragma unroll 1
      for (int i = lane(); i - lane() < k; i += 32) z_total.add_product(words[i].x, words[i].y);
      z_total = of_last_lane(prefix_sum(z_total));
    }
  }

  // Must be called for first = 0, 32, 64, ... in that order.
  __device__ ColumnPair columns(int first) {
    const int m = min(first + lane(), k - 1), turn = (m + 1) / 2;
    ColumnPair pair = sum_terms<UPPER>(
        k / 2, turn, first / 2, first / 2 + 16, [&](int step, bool wrapped, Column& sum) {
          add_cross_product(sum, words[turn - 1 - step + (wrapped ? k : 0)],
                            words[m / 2 + 1 + step]);
        });

    Column z = {};
    z.add_product(words[first + lane()].x, words[first + lane()].y);
    z = prefix_sum(z);
    z += z_before;
    z_before = of_last_lane(z);
    pair.lower += z;
    pair.upper += z_total;
    pair.upper -= z;
    return pair;
  }
};
