// Matrix products mod p, after Zamarashkin and Zheltkov: one thread sums one entry unreduced, and
// reduces it once. Slab z of the terms gives the rows x cols matrix number z of `out`.
//
// Term t of row i of the left factor is a[i * a_row + t * a_term], so that one kernel serves
// X^T Y, X U and the square product. A block needs max(STAGED (x + y), x y) slots.
#include "slab.cuh"
#include "tile.cuh"

constexpr unsigned STAGED = 4;  // terms in shared memory at a time; even, for Winograd's pairs

// Calls add_terms(sum, row slot, column slot) for every STEP-th term of this block's slab. The
// next term is one tile's lines further on, and terms past the slab's end are zero.
template <int STEP, typename AddTerms>
__device__ ProductSum sum_slab(Tile tile, Slab slab, const Entry* a, size_t a_row, size_t a_term,
                               const Entry* b, AddTerms add_terms) {
  ProductSum sum = {};
#pragma unroll 1
  for (unsigned done = 0; done < slab.terms; done += STAGED) {
    fill_slots(STAGED * tile.lines(), [&](unsigned slot) -> const Entry* {
      const unsigned term = done + slot / tile.lines();
      const size_t t = slab.first + term;
      if (term >= slab.terms) return nullptr;
      return tile.on_line(slot % tile.lines(), a + t * a_term, a_row, b + t * tile.cols);
    });
    if (!tile.has_own_entry()) continue;
#pragma unroll 1
    for (unsigned term = 0; term < min(STAGED, slab.terms - done); term += STEP) {
      const unsigned base = term * tile.lines();
      add_terms(sum, base + tile.own_row_line(), base + tile.own_col_line());
    }
  }
  return sum;
}

__device__ inline void store_slab(Tile tile, Entry* out, const Number& entry) {
  out += (size_t)blockIdx.z * tile.rows * tile.cols;
  store_each(entry, [&](unsigned rank) { return tile.entry(out, tile.cols, rank); });
}

#if !WINOGRAD

extern "C" __global__ void __launch_bounds__(256)
    naive_product(const Entry* a, int a_row, int a_term, const Entry* b, Entry* out,
                  const Entry* modulus, int rows, int cols, int depth, int slabs, int longer) {
  if (blockIdx.z >= slabs) return;
  const Tile tile = {(unsigned)rows, (unsigned)cols};
  const ProductSum total =
      sum_slab<1>(tile, Slab(blockIdx.z, depth, longer), a, a_row, a_term, b,
                  [](ProductSum& sum, unsigned row, unsigned col) {
                    sum.add_product(read_slot(row), read_slot(col));
                  });
  store_slab(tile, out, load_field(modulus).reduce(total));
}

#else

// a0 b0 + a1 b1 = (a0 + b1) (a1 + b0) - a0 a1 - b0 b1, and the last two terms, summed over a slab
// by pairs.cu, are xi[row] and eta[column]. The factors keep their carries.
extern "C" __global__ void __launch_bounds__(256)
    winograd_product(const Entry* a, int a_row, int a_term, const Entry* b, Entry* out,
                     const Entry* modulus, int rows, int cols, int depth, int slabs, int longer,
                     const Entry* xi, const Entry* eta) {
  if (blockIdx.z >= slabs) return;
  const Tile tile = {(unsigned)rows, (unsigned)cols};
  const ProductSum total =
      sum_slab<2>(tile, Slab(blockIdx.z, depth, longer), a, a_row, a_term, b,
                  [](ProductSum& sum, unsigned row, unsigned col) {
                    Number left = read_slot(row);
                    const unsigned left_top = add(left, read_slot(col + Tile::lines()));
                    Number right = read_slot(col);
                    const unsigned right_top = add(right, read_slot(row + Tile::lines()));
                    sum.add_product(left, left_top, right, right_top);
                  });
  const Field field = load_field(modulus);
  Number entry = field.reduce(total);

  fill_slots(tile.lines(), [&](unsigned line) {
    return tile.on_line(line, xi + (size_t)blockIdx.z * rows, 1, eta + (size_t)blockIdx.z * cols);
  });
  entry = field.difference(entry, read_slot(tile.own_row_line()));
  store_slab(tile, out, field.difference(entry, read_slot(tile.own_col_line())));
}

#endif
