// The corrections of Winograd's product: for each slab, and each row or column of a factor, the
// sum of term 2t times term 2t + 1. A block needs two slots a thread.
#include "slab.cuh"
#include "staging.cuh"

// Term t of line i is in[i * line_stride + t * term_stride]. `count` is lines times slabs, and
// out[slab * lines + i] receives the sum.
extern "C" __global__ void __launch_bounds__(128, 1)
    pair_sums(const Entry* in, int line_stride, int term_stride, Entry* out, const Entry* modulus,
              int count, int lines, int depth, int longer) {
  const unsigned first = blockIdx.x * blockDim.x;
  ProductSum sum = {};
#pragma unroll 1
  for (unsigned term = 0; term + 1 < depth + (longer > 0); term += 2) {
    fill_slots(2 * blockDim.x, [&](unsigned slot) -> const Entry* {
      const unsigned second = slot >= blockDim.x, index = first + slot - second * blockDim.x;
      const Slab slab(index / lines, depth, longer);
      if (index >= count || term + 1 >= slab.terms) return nullptr;
      return in + (size_t)(index % lines) * line_stride + (slab.first + term + second) * term_stride;
    });
    if (first + threadIdx.x < count) {
      sum.add_product(read_slot(threadIdx.x), read_slot(blockDim.x + threadIdx.x));
    }
  }
  store_each(load_field(modulus).reduce(sum),
             [&](unsigned rank) { return element(out, 1, first + rank, count); });
}
