// The second product of a BiCG step: q = A p, accumulated in global memory.
extern "C" __global__ void bicg_2(const float* a, const float* p, float* q, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n;
  q[x] = 0.0f;
  for (int k = 0; k < n; k++) {
    q[x] += a[x * pitch + k] * p[k];
  }
}
