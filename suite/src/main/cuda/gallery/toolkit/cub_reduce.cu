// Sums each block's share of the input with CUB, which takes the block's size at compile time.
#include <cub/block/block_reduce.cuh>

__global__ void cub_reduce(const int* in, long long* partials, int n) {
  using Reduce = cub::BlockReduce<long long, THREADS>;
  __shared__ Reduce::TempStorage storage;
  const int i = blockIdx.x * THREADS + threadIdx.x;
  const long long sum = Reduce(storage).Sum(i < n ? in[i] : 0LL);
  if (threadIdx.x == 0) partials[blockIdx.x] = sum;
}
