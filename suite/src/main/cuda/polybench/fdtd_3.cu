// 2-D finite-difference time domain: updates Hz from Ex (n + 1 columns) and Ey (n + 1 rows).
extern "C" __global__ void fdtd_3(const float* ex, const float* ey, float* hz, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= n || y >= n) return;
  const size_t pitch = n;
  hz[y * pitch + x] -= 0.7f * (ex[y * (pitch + 1) + x + 1] - ex[y * (pitch + 1) + x] +
                               ey[(y + 1) * pitch + x] - ey[y * pitch + x]);
}
