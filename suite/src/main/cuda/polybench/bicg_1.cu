// The first product of a BiCG step: s = A^T r, accumulated in global memory.
extern "C" __global__ void bicg_1(const float* a, const float* r, float* s, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n;
  s[x] = 0.0f;
  for (int k = 0; k < n; k++) {
    s[x] += a[k * pitch + x] * r[k];
  }
}
