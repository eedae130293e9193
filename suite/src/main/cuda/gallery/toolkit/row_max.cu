// The largest entry of each row, found by a cooperative group of 16 threads.
#include <cooperative_groups.h>
#include <cooperative_groups/reduce.h>

namespace cg = cooperative_groups;

__global__ void row_max(const float* in, float* out, int rows, int cols) {
  const auto tile = cg::tiled_partition<16>(cg::this_thread_block());
  const int row = blockIdx.x * tile.meta_group_size() + tile.meta_group_rank();
  if (row >= rows) return;
  float peak = -INFINITY;
  for (int i = tile.thread_rank(); i < cols; i += tile.size()) {
    peak = fmaxf(peak, in[(size_t)row * cols + i]);
  }
  peak = cg::reduce(tile, peak, cg::greater<float>());
  if (tile.thread_rank() == 0) out[row] = peak;
}
