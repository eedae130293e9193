// Lefevre's existence test. Its steps depend on b as well as on the slope, so the threads of a warp
// take different branches and finish at different times.
#pragma once
#include "chord.cuh"

struct Lefevre {
  __device__ static bool clears(u64 a, u64 b, u64 width, unsigned length) {
    u64 p = a, q = MODULUS - a, d = b, u = 1, v = 1;
    if (d < width) return false;
    while (p != 0 && q != 0) {
      if (d < p) {
        u64 k = q / p;
        q -= k * p;
        u += k * v;
        if (u + v >= length) return true;
        p -= q;
        v += u;
      } else {
        d -= p;
        if (d < width) return false;
        u64 k = p / q;
        p -= k * q;
        v += k * u;
        if (u + v >= length) return true;
        q -= p;
        u += v;
      }
    }
    return d % (p + q) >= width;
  }
};
