#include <cooperative_groups.h>
#include <cooperative_groups/memcpy_async.h>
#include <cooperative_groups/reduce.h>
#include <cooperative_groups/scan.h>

#include <cub/block/block_histogram.cuh>
#include <cub/block/block_load.cuh>
#include <cub/block/block_radix_sort.cuh>
#include <cub/block/block_reduce.cuh>
#include <cub/block/block_scan.cuh>
#include <cub/block/block_store.cuh>
#include <cub/warp/warp_reduce.cuh>
#include <cuda/atomic>
#include <cuda/barrier>
#include <cuda/pipeline>

#include "checked.cuh"

namespace cg = cooperative_groups;

CHECKED(tiles) {
  const auto tile = cg::tiled_partition<8>(cg::this_thread_block());
  const int first = t / 8 * 8;
  assert(tile.shfl(item(t), 2) == item(first + 2) && tile.ballot(t % 2) == 0xAA);
  assert(cg::reduce(tile, item(t), cg::plus<int>()) == sumOfItems(first, first + 8));
  assert(cg::reduce(tile, (float)t, cg::greater<float>()) == first + 7);
  assert(cg::inclusive_scan(tile, item(t)) == sumOfItems(first, t + 1));
  tile.sync();
}

CHECKED(coalescedGroups) {
  if (t % 4 == 1) {
    const auto group = cg::coalesced_threads();
    assert(group.size() == 8 && group.thread_rank() == t % 32 / 4);
    assert(group.shfl(t, 3) == t / 32 * 32 + 13);
    assert(cg::exclusive_scan(group, 2.f) == 2 * group.thread_rank());
  }
  const auto warp = cg::tiled_partition<32>(cg::this_thread_block());
  assert(cg::labeled_partition(warp, t % 2).size() == 16);
}

CHECKED(groupCopies) {
  __shared__ int tile[THREADS];
  const auto block = cg::this_thread_block();
  spare[t] = item(t);
  block.sync();
  cg::memcpy_async(block, tile, spare, sizeof tile);
  cg::wait(block);
  assert(tile[THREADS - 1 - t] == item(THREADS - 1 - t));
}

template <cub::BlockReduceAlgorithm Algorithm>
__device__ void reduce(int t) {
  using Reduce = cub::BlockReduce<float, THREADS, Algorithm>;
  __shared__ typename Reduce::TempStorage storage;
  const float whole = Reduce(storage).Sum((float)item(t));
  __syncthreads();
  const float part = Reduce(storage).Sum((float)item(t), 41);
  assert(t != 0 || (whole == sumOfItems(0, THREADS) && part == sumOfItems(0, 41)));
}
CHECKED(blockReduce) { reduce<cub::BLOCK_REDUCE_WARP_REDUCTIONS>(t); }
CHECKED(blockReduceRaking) { reduce<cub::BLOCK_REDUCE_RAKING>(t); }

CHECKED(warpReduce) {
  using Reduce = cub::WarpReduce<double>;
  __shared__ Reduce::TempStorage storage[THREADS / 32];
  const double sum = Reduce(storage[t / 32]).Sum((double)item(t));
  assert(t % 32 != 0 || sum == sumOfItems(t, t + 32));
}

template <cub::BlockScanAlgorithm Algorithm>
__device__ void scan(int t) {
  using Scan = cub::BlockScan<long long, THREADS, Algorithm>;
  __shared__ typename Scan::TempStorage storage;
  long long items[2] = {item(2 * t), item(2 * t + 1)}, total;
  Scan(storage).ExclusiveSum(items, items, total);
  assert(items[1] == sumOfItems(0, 2 * t + 1) && total == sumOfItems(0, 2 * THREADS));
}
CHECKED(blockScan) { scan<cub::BLOCK_SCAN_RAKING>(t); }
CHECKED(blockScanByWarps) { scan<cub::BLOCK_SCAN_WARP_SCANS>(t); }

// A permutation of the numbers from -THREADS up to THREADS.
__device__ int scrambled(int i) { return i * 77 % (2 * THREADS) - THREADS; }

CHECKED(blockRadixSort) {
  using Sort = cub::BlockRadixSort<float, THREADS, 2>;
  __shared__ Sort::TempStorage storage;
  float keys[2] = {(float)scrambled(2 * t), (float)scrambled(2 * t + 1)};
  Sort(storage).Sort(keys);
  assert(keys[0] == 2 * t - THREADS && keys[1] == keys[0] + 1);
}

CHECKED(blockLoadAndStore) {
  using Load = cub::BlockLoad<int, THREADS, 4, cub::BLOCK_LOAD_WARP_TRANSPOSE>;
  using Store = cub::BlockStore<int, THREADS, 4, cub::BLOCK_STORE_TRANSPOSE>;
  __shared__ union {
    Load::TempStorage load;
    Store::TempStorage store;
  } storage;
  int items[4] = {item(4 * t), item(4 * t + 1), item(4 * t + 2), item(4 * t + 3)};
  Store(storage.store).Store(spare, items);
  __syncthreads();
  Load(storage.load).Load(spare + 1, items, 301, -1);
  assert(spare[t] == item(t) && items[2] == (4 * t + 2 < 301 ? item(4 * t + 3) : -1));
}

CHECKED(blockHistogram) {
  using Histogram = cub::BlockHistogram<unsigned char, THREADS, 2, 16>;
  __shared__ Histogram::TempStorage storage;
  __shared__ unsigned counts[16];
  unsigned char samples[2] = {(unsigned char)(t % 16), 3};
  Histogram(storage).Histogram(samples, counts);
  __syncthreads();
  assert(counts[t % 16] == (t % 16 == 3 ? 102 : 6));
}

CHECKED(standardAtomics) {
  cuda::atomic_ref<int, cuda::thread_scope_device> sum(spare[0]), ready(spare[1]);
  sum.fetch_add(t, cuda::memory_order_relaxed);
  ready.fetch_add(1, cuda::memory_order_release);
  while (ready.load(cuda::memory_order_acquire) < THREADS) __nanosleep(10);
  assert(sum.load() == 4560);
}

CHECKED(gridRanks) { assert(cg::this_grid().thread_rank() == blockIdx.x * THREADS + t); }

CHECKED(standardBarriers) {
  __shared__ cuda::barrier<cuda::thread_scope_block> barrier;
  __shared__ int box[THREADS];
  if (t == 0) init(&barrier, THREADS);
  __syncthreads();
  for (int round = 0; round < 3; round++) {
    box[t] = item(t + round);
    barrier.arrive_and_wait();
    assert(box[THREADS - 1 - t] == item(THREADS - 1 - t + round));
    barrier.arrive_and_wait();
  }
}

CHECKED(pipelines) {
  __shared__ cuda::pipeline_shared_state<cuda::thread_scope_block, 2> state;
  __shared__ int tiles[2][THREADS];
  const auto block = cg::this_thread_block();
  for (int stage = 0; stage < 4; stage++) spare[stage * THREADS + t] = item(stage * THREADS + t);
  auto pipeline = cuda::make_pipeline(block, &state);
  for (int used = 0, fetched = 0; used < 4; used++) {
    for (; fetched < 4 && fetched < used + 2; fetched++) {
      pipeline.producer_acquire();
      cuda::memcpy_async(block, tiles[fetched % 2], spare + fetched * THREADS, sizeof tiles[0], pipeline);
      pipeline.producer_commit();
    }
    pipeline.consumer_wait();
    assert(tiles[used % 2][THREADS - 1 - t] == item((used + 1) * THREADS - 1 - t));
    pipeline.consumer_release();
  }
}
