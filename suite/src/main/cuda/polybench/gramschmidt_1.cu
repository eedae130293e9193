// Gram-Schmidt, column c: its length goes to the diagonal of R. One thread does all the work.
extern "C" __global__ void gramschmidt_1(const float* a, float* r, int c, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x != 0) return;
  const size_t pitch = n;
  float squares = 0.0f;
  for (int k = 0; k < n; k++) {
    squares += a[k * pitch + c] * a[k * pitch + c];
  }
  r[c * pitch + c] = sqrtf(squares);
}
