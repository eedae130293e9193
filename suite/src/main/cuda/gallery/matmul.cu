// C = A B for an m x k and a k x n matrix, through tiles in shared memory. The block is BLOCK_X by
// BLOCK_Y threads, and each thread sums ROWS entries of one column in registers.
constexpr int TILE_ROWS = BLOCK_Y * ROWS;

__global__ void __launch_bounds__(BLOCK_X * BLOCK_Y)
matmul(const float* a, const float* b, float* c, int m, int n, int k) {
  __shared__ float tileA[TILE_ROWS][BLOCK_X];
  __shared__ float tileB[BLOCK_X][BLOCK_X];
  const int tx = threadIdx.x;
  const int ty = threadIdx.y;
  const int col = blockIdx.x * BLOCK_X + tx;
  const int firstRow = blockIdx.y * TILE_ROWS;
  float sums[ROWS] = {};

  for (int step = 0; step < k; step += BLOCK_X) {
    for (int r = ty; r < TILE_ROWS; r += BLOCK_Y) {
      const bool inside = firstRow + r < m && step + tx < k;
      tileA[r][tx] = inside ? a[(size_t)(firstRow + r) * k + step + tx] : 0.0f;
    }
    for (int r = ty; r < BLOCK_X; r += BLOCK_Y) {
      tileB[r][tx] = step + r < k && col < n ? b[(size_t)(step + r) * n + col] : 0.0f;
    }
    __syncthreads();
#pragma unroll 8
    for (int i = 0; i < BLOCK_X; i++) {
#pragma unroll
      for (int r = 0; r < ROWS; r++) sums[r] += tileA[ty + r * BLOCK_Y][i] * tileB[i][tx];
    }
    __syncthreads();
  }

#pragma unroll
  for (int r = 0; r < ROWS; r++) {
    const int row = firstRow + ty + r * BLOCK_Y;
    if (row < m && col < n) c[(size_t)row * n + col] = sums[r];
  }
}
