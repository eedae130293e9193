// Sorts each run of SEGMENT keys in place, by a bitonic network in shared memory.
__device__ void order(unsigned& low, unsigned& high, bool ascending) {
  const unsigned a = low;
  const unsigned b = high;
  if ((a > b) == ascending) {
    low = b;
    high = a;
  }
}

__global__ void bitonic_sort(unsigned* keys) {
  __shared__ unsigned run[SEGMENT];
  keys += (size_t)blockIdx.x * SEGMENT;
  for (unsigned i = threadIdx.x; i < SEGMENT; i += blockDim.x) run[i] = keys[i];
  __syncthreads();

#pragma unroll 1
  for (unsigned size = 2; size <= SEGMENT; size *= 2) {
    for (unsigned stride = size / 2; stride > 0; stride /= 2) {
      for (unsigned pair = threadIdx.x; pair < SEGMENT / 2; pair += blockDim.x) {
        const unsigned low = 2 * pair - (pair & (stride - 1));
        order(run[low], run[low + stride], (low & size) == 0);
      }
      __syncthreads();
    }
  }

  for (unsigned i = threadIdx.x; i < SEGMENT; i += blockDim.x) keys[i] = run[i];
}
