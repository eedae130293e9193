// A 3x3 convolution of the interior of A. The border of B is left as it is.
extern "C" __global__ void conv2d(const float* a, float* b, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < 1 || x >= n - 1 || y < 1 || y >= n - 1) return;
  const size_t pitch = n;
  const float* middle = a + y * pitch + x;
  const float* above = middle - pitch;
  const float* below = middle + pitch;
  b[y * pitch + x] = 0.2f * above[-1] + 0.5f * above[0] - 0.8f * above[1] -
                     0.3f * middle[-1] + 0.6f * middle[0] - 0.9f * middle[1] +
                     0.4f * below[-1] + 0.7f * below[0] + 0.1f * below[1];
}
