// What the two existence tests share. A test returns true only if (b - a t) mod MODULUS is at least
// the width for every t below the length; false means "maybe".
//
// In both, the first u + v multiples of a cut the circle into u gaps of p and v gaps of q, and d is
// the distance from b down to the nearest of them.
#pragma once
#include "parabola.cuh"

constexpr int BITS = 62;
constexpr u64 MODULUS = 1ull << BITS;

// A line with a smaller slope moves by less than half the modulus over the longest interval.
constexpr u64 FLAT = MODULUS >> 16;

// Returns true only if the parabola's chord stays out of the band in which candidates can lie.
template <class Test>
__device__ bool clears(Parabola parabola, unsigned length, u64 margin, u64 width) {
  Fraction chord = parabola.slope + parabola.curvature * (length / 2 - 1);
  u64 a = -(chord.high >> (64 - BITS)) % MODULUS;
  u64 b = ((parabola.value.high >> (64 - BITS)) + margin) % MODULUS;
  // On a flat line one test is slow and the other nearly always says "maybe". Its ends decide.
  if (a < FLAT || a > MODULUS - FLAT) {
    u64 last = b - (a < FLAT ? a : a - MODULUS) * (length - 1);
    return b >= width && last >= width && last < MODULUS;
  }
  return Test::clears(a, b, width, length);
}
