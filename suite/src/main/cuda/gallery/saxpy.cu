// y = a x + y in a grid-stride loop, so any grid covers the vectors.
extern "C" __global__ void saxpy(size_t n, float a, const float* __restrict__ x, float* y) {
  const size_t stride = (size_t)gridDim.x * blockDim.x;
  for (size_t i = (size_t)blockIdx.x * blockDim.x + threadIdx.x; i < n; i += stride) {
    y[i] = a * x[i] + y[i];
  }
}
