// One level of the six-step transform in Stockham's self-sorting form. The vector is a matrix of
// `points` rows. Each column is transformed with shifts alone, and its results are written `span`
// apart, so that transforms of length `span` become `points` times as long.
#pragma once

#include "residue.cuh"

// Returns where a result goes.
__device__ inline u32 destination(u32 row, u32 column, u32 points, u32 span) {
  u32 position = column & (span - 1);
  return (column - position) * points + position + row * span;
}

// Counts through a tile of 2^log_rows rows so that consecutive results have adjacent destinations.
struct Cell {
  u32 row, column;

  __device__ Cell(u32 index, int log_rows, int log_columns, u32 span) {
    int log_run = min(log2_of(span), log_columns);
    row = (index >> log_run) & ((1 << log_rows) - 1);
    column = (index >> (log_run + log_rows) << log_run) + (index & ((1 << log_run) - 1));
  }
};

// Permutes each run of slots in shared memory, so that a power-of-two stride meets every bank.
__device__ inline u32 spread(u32 slot) {
  constexpr u32 BANK_WORDS = 128 / sizeof(Word);
  return slot ^ (slot / BANK_WORDS % BANK_WORDS);
}

// Butterfly t of the stage that joins transforms of length `half`. It reads the rows t and
// t + points / 2 as a and b, and writes a + b r^shift and a - b r^shift.
struct Butterfly {
  u32 shift, sum_row, difference_row;

  __device__ Butterfly(u32 t, u32 half, u32 k, bool inverse) {
    u32 forward_shift = (t & (half - 1)) * (k >> log2_of(half));
    shift = inverse ? -forward_shift : forward_shift;
    sum_row = t + (t & -half);
    difference_row = sum_row + half;
  }

  // Writes digit m of both results. Whichever subtracts, the warp runs one of each.
  __device__ void put(SumWriter& sum, SumWriter& difference, u32 m, Word a, Word b, u32 k,
                      Word r) const {
    bool negated = shift_negates(m, shift, k);
    Step added = add_digits(a, b, negated ? difference.carry : sum.carry, r);
    Step subtracted = subtract_digits(a, b, negated ? sum.carry : difference.carry, r);
    sum.put(m, negated ? subtracted : added);
    difference.put(m, negated ? added : subtracted);
  }
};
