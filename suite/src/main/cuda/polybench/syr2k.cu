// Symmetric rank-2k update: C = alpha A B^T + alpha B A^T + beta C, accumulated in global memory.
extern "C" __global__ void syr2k(
    const float* a, const float* b, float* c, float alpha, float beta, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= n || y >= n) return;
  const size_t pitch = n;
  c[y * pitch + x] *= beta;
  for (int k = 0; k < n; k++) {
    c[y * pitch + x] += alpha * a[y * pitch + k] * b[x * pitch + k] +
                        alpha * b[y * pitch + k] * a[x * pitch + k];
  }
}
