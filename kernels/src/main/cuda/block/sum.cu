// The last step of split-N: adds the slabs' products mod p. A block needs a slot a thread.
#include "staging.cuh"

extern "C" __global__ void __launch_bounds__(256)
    sum_slabs(const Entry* parts, Entry* out, const Entry* modulus, int count, int slabs) {
  const unsigned first = blockIdx.x * blockDim.x;
  const Field field = load_field(modulus);
  Number total = {};
#pragma unroll 1
  for (int slab = 0; slab < slabs; slab++, parts += count) {
    total = field.sum(
        total, load_each([&](unsigned rank) { return element(parts, 1, first + rank, count); }));
  }
  store_each(total, [&](unsigned rank) { return element(out, 1, first + rank, count); });
}
