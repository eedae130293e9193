// 2-D finite-difference time domain: updates Ex, whose rows have n + 1 entries.
extern "C" __global__ void fdtd_2(float* ex, const float* hz, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < 1 || x >= n || y >= n) return;
  const size_t pitch = n;
  ex[y * (pitch + 1) + x] -= 0.5f * (hz[y * pitch + x] - hz[y * pitch + x - 1]);
}
