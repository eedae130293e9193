// C += A B, one thread an entry, accumulated in global memory.
extern "C" __global__ void matmul(const float* a, const float* b, float* c, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= n || y >= n) return;
  const size_t pitch = n;
  for (int k = 0; k < n; k++) {
    c[y * pitch + x] += a[y * pitch + k] * b[k * pitch + x];
  }
}
