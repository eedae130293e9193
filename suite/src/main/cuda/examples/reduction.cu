// Sums each block's share of the input into one partial sum. Like many reductions, it is right only
// on some blocks: more than 256 threads overrun the array, and the halving loop drops terms unless
// their number is a power of two.
__global__ void reduction(const float* in, float* partials, int n) {
  __shared__ float sums[256];
  const unsigned thread = threadIdx.x;
  const unsigned i = blockIdx.x * blockDim.x + thread;
  sums[thread] = i < n ? in[i] : 0.0f;
  __syncthreads();

  for (unsigned half = blockDim.x / 2; half > 0; half /= 2) {
    if (thread < half) sums[thread] += sums[thread + half];
    __syncthreads();
  }
  if (thread == 0) partials[blockIdx.x] = sums[0];
}
