// Filters an image with 5 x 5 weights in constant memory. Pixels beyond the edge repeat it.
constexpr int RADIUS = 2;
constexpr int SIDE = 2 * RADIUS + 1;

__constant__ float weights[SIDE * SIDE];

__global__ void convolution(const float* __restrict__ in, float* __restrict__ out, int width,
                            int height) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= width || y >= height) return;
  float sum = 0.0f;
  for (int j = 0; j < SIDE; j++) {
    const int row = min(max(y + j - RADIUS, 0), height - 1);
    for (int i = 0; i < SIDE; i++) {
      const int col = min(max(x + i - RADIUS, 0), width - 1);
      sum += weights[j * SIDE + i] * in[(size_t)row * width + col];
    }
  }
  out[(size_t)y * width + x] = sum;
}
