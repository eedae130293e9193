// Y = A X for a sparse matrix A in compressed rows, and a dense X of `width` columns.
__global__ void spmm(const int* starts, const int* columns, const float* values, const float* x,
                     float* y, int rows, int width) {
  const int col = blockIdx.x * blockDim.x + threadIdx.x;
  const int row = blockIdx.y * blockDim.y + threadIdx.y;
  if (row >= rows || col >= width) return;
  float sum = 0.0f;
  for (int at = starts[row]; at < starts[row + 1]; at++) {
    sum += values[at] * x[(size_t)columns[at] * width + col];
  }
  y[(size_t)row * width + col] = sum;
}
