// Arithmetic modulo an odd q below half the word's range, with Montgomery's product.
#pragma once

#include "word.cuh"

__device__ inline u32 upper_half(u32 a, u32 b) { return __umulhi(a, b); }
__device__ inline u64 upper_half(u64 a, u64 b) { return __umul64hi(a, b); }

template <class W>
struct alignas(2 * sizeof(W)) Modulus {
  W q;
  W inverse;  // 1 / q modulo the word's range B

  __device__ W subtract(W a, W b) const { return min(a - b, a - b + q); }

  __device__ W add(W a, W b) const { return min(a + b, a + b - q); }

  // Returns a b / B mod q, for any a and b < q.
  __device__ W multiply(W a, W b) const {
    return subtract(upper_half(a, b), upper_half(a * b * inverse, q));
  }

  // (a, b) becomes (a + w b, a - w b). Roots are stored times B.
  __device__ void forward(W& a, W& b, W w) const {
    W t = multiply(b, w);
    b = subtract(a, t);
    a = add(a, t);
  }

  // Given 1 / w, undoes `forward` but for a factor of 2.
  __device__ void backward(W& a, W& b, W w) const {
    W t = subtract(a, b);
    a = add(a, b);
    b = multiply(t, w);
  }
};

// Returns the lower index of butterfly t, when partners are `gap` apart, a power of two.
__device__ inline u32 lower_partner(u32 t, u32 gap) { return t + (t & -gap); }
