// An 11-point convolution of the interior of plane z of a cube, for 0 < z < n - 1.
extern "C" __global__ void conv3d(const float* a, float* b, int z, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x < 1 || x >= n - 1 || y < 1 || y >= n - 1) return;
  const long long row = n;
  const long long plane = row * n;
  const long long at = z * plane + y * row + x;
  const float* middle = a + at;
  const float* front = middle - plane;
  const float* back = middle + plane;
  b[at] = 0.2f * front[-row - 1] + 0.4f * back[-row - 1] -
          0.3f * middle[-row] + 0.6f * middle[0] - 0.9f * middle[row] +
          0.5f * front[-row + 1] + 0.7f * front[1] - 0.8f * front[row + 1] +
          0.1f * back[-row + 1] - 0.2f * back[1] + 0.3f * back[row + 1];
}
