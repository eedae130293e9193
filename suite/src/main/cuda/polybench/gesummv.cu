// v = alpha A u + beta B u, accumulated in t and v, which start at zero.
extern "C" __global__ void gesummv(
    const float* a, const float* b, const float* u, float* t, float* v,
    float alpha, float beta, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n;
  for (int k = 0; k < n; k++) {
    t[x] += a[x * pitch + k] * u[k];
    v[x] += b[x * pitch + k] * u[k];
  }
  v[x] = alpha * t[x] + beta * v[x];
}
