// One warp multiplies one pair of k-word numbers, 32 columns at a time. A lane owns the columns m
// and m + k: together they always hold the same number of terms, so all lanes work equally.
#pragma once
#include "../common/column.cuh"

struct ColumnPair {
  Column lower, upper;  // columns m and m + k
};

__device__ inline int lane() { return threadIdx.x % 32; }

// Sums term(step, wrapped, column) over steps [0, steps). A step belongs to the lower column when
// it is below `turn`, and to the upper one after that. The turns of a warp's lanes lie in
// [first_turn, last_turn], so only those steps have to tell the lanes apart.
template <bool UPPER, typename Term>
__device__ ColumnPair sum_terms(int steps, int turn, int first_turn, int last_turn, Term term) {
  Column sum = {};
  int step = 0;
#pragma unroll 4
  for (; step < first_turn; step++) term(step, false, sum);
  Column lower = sum;
#pragma unroll 4
  for (; step < min(last_turn, steps); step++) {
    term(step, step >= turn, sum);
    if (step < turn) lower = sum;
  }
  if (UPPER) {
#pragma unroll 4
    for (; step < steps; step++) term(step, true, sum);
  }
  sum -= lower;
  return {lower, sum};
}
