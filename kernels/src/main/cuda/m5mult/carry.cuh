// Turns columns into digits, 32 at a time, with a warp-wide carry lookahead.
#pragma once
#include "columns.cuh"

typedef unsigned long long u64;

// The radix 2^32, for which every division is a shift.
struct WordRadix {
  __device__ u64 value() const { return 1ull << 32; }
};

// Any radix from 2 to 2^32 - 1.
struct AnyRadix {
  unsigned radix;
  __device__ u64 value() const { return radix; }
};

// A carry on its way through a number of k digits, from digit 0 up.
template <typename Radix>
struct Carry {
  Radix radix;
  int k;
  u64 pending;

  // Takes this lane's column, of the 32 that begin at `first`, and returns its digit.
  __device__ unsigned digit(int first, const Column& column) {
    const u64 r = radix.value();
    const u64 top = (u64)column.high << 32 | column.middle;
    const u64 rest = top % r << 32 | column.low;
    const u64 incoming = pending;
    pending = 0;
    return settle(first, rest % r + pass_up(first, (top / r << 32) + rest / r, incoming));
  }

  // Adds the pending carry to a digit that is already in range.
  __device__ unsigned digit(int first, unsigned old) {
    const u64 value = old + (lane() == 0 ? pending : 0);
    pending = 0;
    return settle(first, value);
  }

 private:
  __device__ int last_lane(int first) const { return min(k - 1 - first, 31); }

  // Hands each lane's quotient to the next lane, and the last one's to the next 32 columns.
  __device__ u64 pass_up(int first, u64 quotient, u64 incoming) {
    pending += __shfl_sync(~0u, quotient, last_lane(first));
    const u64 below = __shfl_up_sync(~0u, quotient, 1);
    return lane() == 0 ? incoming : below;
  }

  __device__ unsigned settle(int first, u64 value) {
    const u64 r = radix.value();
    const bool inside = lane() <= last_lane(first);
#pragma unroll 1
    do {  // once, unless the radix is small
      value = value % r + pass_up(first, value / r, 0);
    } while (__any_sync(~0u, inside && value > 2 * r - 2));

    // What is left to carry is 0 or 1, and one addition of two lane masks finds it for all lanes.
    const u64 generate = __ballot_sync(~0u, inside && value >= r);
    const u64 propagate = __ballot_sync(~0u, inside && value == r - 1);
    const u64 carries = ((generate | propagate) + generate) ^ propagate;
    pending += carries >> (last_lane(first) + 1);
    value += carries >> lane() & 1;
    return inside ? value - (value >= r ? r : 0) : 0;
  }
};

// Adds `amount` to the k digits, or subtracts it, and returns what overflows or is borrowed. It
// stops where the carry does. A lane reads only digits that it wrote itself.
template <typename Radix>
__device__ u64 adjust(unsigned* digits, Radix radix, int k, u64 amount, bool subtract) {
  Carry<Radix> carry = {radix, k, amount};
#pragma unroll 1
  for (int first = 0; first < k && carry.pending != 0; first += 32) {
    // Subtracting is adding to the complement.
    const bool complement = subtract && first + lane() < k;
    const unsigned largest = radix.value() - 1, old = digits[first + lane()];
    const unsigned digit = carry.digit(first, complement ? largest - old : old);
    digits[first + lane()] = complement ? largest - digit : digit;
  }
  return carry.pending;
}
