// 2-D finite-difference time domain, step t: updates Ey, whose first row is driven by a source.
extern "C" __global__ void fdtd_1(const float* source, float* ey, const float* hz, int t, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= n || y >= n) return;
  const size_t pitch = n;
  if (y == 0) {
    ey[x] = source[t];
  } else {
    ey[y * pitch + x] -= 0.5f * (hz[y * pitch + x] - hz[(y - 1) * pitch + x]);
  }
}
