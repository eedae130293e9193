// Gram-Schmidt, column c: normalises it into Q.
extern "C" __global__ void gramschmidt_2(const float* a, const float* r, float* q, int c, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n;
  q[x * pitch + c] = a[x * pitch + c] / r[c * pitch + c];
}
