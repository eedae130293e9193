// Gouicem's regular existence test. Its steps depend on the slope alone, which changes little from
// one interval to the next, so the threads of a warp stay together.
#pragma once
#include "chord.cuh"

struct Regular {
  __device__ static bool clears(u64 a, u64 b, u64 width, unsigned length) {
    u64 p = a, q = MODULUS, d = b, u = 0, v = 1;
    while (p != 0) {
      u64 k = q / p;
      q -= k * p;
      u += k * v;
      d %= p;
      if (u + v >= length || q == 0) return d >= width;
      k = p / q;
      p -= k * q;
      v += k * u;
      // Chooses between d and (d - p) mod q without a branch. Where d is kept it is below q, so
      // both cases can take the remainder.
      d = (d >= p ? d - p : d) % q;
      if (u + v >= length) return d >= width;
    }
    return d % q >= width;
  }
};
