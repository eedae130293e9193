// Two stages of a transform modulo each of many 31-bit primes, in place. One thread for every four
// entries, and one row of blocks for each prime.
#include "crt.cuh"

// The vector is in groups of 4 `gap` entries. `roots` has n / 2 powers for each prime, with
// bit-reversed exponents: group g splits by entry g, and its halves by entries 2g and 2g + 1.
extern "C" __global__ void crt_butterfly(u32* __restrict__ images, const uint2* __restrict__ roots,
                                         const Modulus<u32>* __restrict__ moduli, u32 n, u32 gap,
                                         u32 inverse) {
  u32 t = thread_index();
  if (t >= n / 4) return;
  Modulus<u32> q = moduli[blockIdx.y];
  uint2 inner = roots[blockIdx.y * (n / 4) + (t >> log2_of(gap))];
  u32 outer = q.multiply(inner.x, inner.x);
  u32* first = images + blockIdx.y * n + t + 3 * (t & -gap);
  u32 a = first[0], b = first[gap], c = first[2 * gap], d = first[3 * gap];
  bool both_stages = gap >= TILE;
  if (inverse) {
    if (both_stages) {
      q.backward(a, b, inner.x);
      q.backward(c, d, inner.y);
    }
    q.backward(a, c, outer);
    q.backward(b, d, outer);
  } else {
    q.forward(a, c, outer);
    q.forward(b, d, outer);
    if (both_stages) {
      q.forward(a, b, inner.x);
      q.forward(c, d, inner.y);
    }
  }
  first[0] = a;
  first[gap] = b;
  first[2 * gap] = c;
  first[3 * gap] = d;
}
