// Split-N: the terms of a product are cut into slabs of `depth`. The first `longer` get one more.
#pragma once

struct Slab {
  size_t first;
  unsigned terms;

  __device__ Slab(unsigned index, unsigned depth, unsigned longer)
      : first((size_t)index * depth + min(index, longer)), terms(depth + (index < longer)) {}
};
