// Replaces each pixel by the mean of the 3 x 3 around it. The image's edges repeat outwards.
extern "C" __global__ void blur(const int* in, int* out, int rows, int cols) {
  const int col = blockIdx.x * blockDim.x + threadIdx.x;
  const int row = blockIdx.y * blockDim.y + threadIdx.y;
  if (row >= rows || col >= cols) return;

  int sum = 0;
  for (int down = -1; down <= 1; down++) {
    for (int right = -1; right <= 1; right++) {
      const int r = min(max(row + down, 0), rows - 1);
      const int c = min(max(col + right, 0), cols - 1);
      sum += in[(size_t)r * cols + c];
    }
  }
  out[(size_t)row * cols + col] = sum / 9;
}
