// Residues modulo p = r^k + 1, as k digits in [0, r), except that p - 1 is (0, ..., 0, r).
#pragma once

#include "word.cuh"

// One entry of a digit-major vector: its digits lie `stride` words apart.
template <class W>
struct Strided {
  W* first;
  u32 stride;

  __device__ W& operator[](u32 digit) const { return first[digit * stride]; }
};
typedef Strided<const Word> Input;
typedef Strided<Word> Output;

// A digit of a sum, and a carry of -1, 0 or 1.
struct Step {
  Word digit;
  int carry;
};

__device__ inline Step corrected(Word wrapped, int carry, Word r) {
  return {carry < 0 ? wrapped + r : carry > 0 ? wrapped - r : wrapped, carry};
}

// These two compare before they add, because r may fill the word.
__device__ inline Step add_digits(Word x, Word y, int carry, Word r) {
  Word up = x + (carry > 0), down = carry < 0;
  return corrected(up + y - down, (up | y) < down ? -1 : up >= r - y + down, r);
}

__device__ inline Step subtract_digits(Word x, Word y, int carry, Word r) {
  Word up = x + (carry > 0), down = y + (carry < 0);
  return corrected(up - down, up < down ? -1 : up - down >= r, r);
}

// Writes the digits of a sum from the lowest up.
struct SumWriter {
  Output z;
  Word lowest;
  int carry;

  __device__ explicit SumWriter(Output z) : z(z), lowest(0), carry(0) {}

  __device__ void put(u32 m, Step step) {
    carry = step.carry;
    if (m == 0) {
      lowest = step.digit;
    } else {
      z[m] = step.digit;
    }
  }

  __device__ void put(u32 m, Word x, Word y, bool subtract, Word r) {
    put(m, subtract ? subtract_digits(x, y, carry, r) : add_digits(x, y, carry, r));
  }

  // Wraps the last carry around to digit 0, which was held back for it.
  __device__ void finish(u32 k, Word r) {
    bool fits = lowest - carry < r;
    z[0] = fits ? lowest - carry : lowest;
    if (!fits) wrap(z, k, r, carry);
  }

  // The rare case that the carry passes digit 0. If it passes them all, the sum is p - 1.
  __device__ static void wrap(Output z, u32 k, Word r, int carry) {
    Word passed = carry > 0 ? 0 : r - 1;
    u32 i = 0;
#pragma unroll 1
    while (i < k && z[i] == passed) i++;
#pragma unroll 1
    for (u32 j = 0; j < i; j++) z[j] = i < k ? r - 1 - passed : 0;
    if (i < k) {
      z[i] -= carry;
    } else {
      z[k - 1] = r;
    }
  }
};

// Digit m of y r^shift is digit (m - shift) mod k of y, negated if this holds.
__device__ inline bool shift_negates(u32 m, u32 shift, u32 k) { return ((m - shift) & k) != 0; }
