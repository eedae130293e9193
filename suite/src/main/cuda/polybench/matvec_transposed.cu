// v += A^T u, one thread a column, accumulated in global memory.
extern "C" __global__ void matvec_transposed(const float* a, const float* u, float* v, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n;
  for (int k = 0; k < n; k++) {
    v[x] += a[k * pitch + x] * u[k];
  }
}
