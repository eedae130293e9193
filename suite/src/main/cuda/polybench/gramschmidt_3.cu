// Gram-Schmidt, column c: takes its direction out of each later column of A, one thread a column.
extern "C" __global__ void gramschmidt_3(float* a, float* r, const float* q, int c, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x <= c || x >= n) return;
  const size_t pitch = n;
  r[c * pitch + x] = 0.0f;
  for (int k = 0; k < n; k++) {
    r[c * pitch + x] += q[k * pitch + c] * a[k * pitch + x];
  }
  for (int k = 0; k < n; k++) {
    a[k * pitch + x] -= q[k * pitch + c] * r[c * pitch + x];
  }
}
