// Adds the dot product of two vectors to *result. Each thread takes PerThread products, and each
// warp adds its sum atomically.
namespace blas {

template <typename Real, int PerThread>
__global__ void dot(const Real* x, const Real* y, Real* result, int n) {
  const size_t first = (size_t)blockIdx.x * blockDim.x * PerThread + threadIdx.x;
  Real sum = 0;
#pragma unroll
  for (int step = 0; step < PerThread; step++) {
    const size_t i = first + step * blockDim.x;
    if (i < n) sum += x[i] * y[i];
  }
  for (int distance = warpSize / 2; distance > 0; distance /= 2) {
    sum += __shfl_down_sync(0xffffffff, sum, distance);
  }
  if (threadIdx.x % warpSize == 0) atomicAdd(result, sum);
}

}  // namespace blas
