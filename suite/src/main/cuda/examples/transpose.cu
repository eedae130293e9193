// Transposes a rows x cols matrix through a tile of the block's own shape, so that both the reads
// and the writes run along rows. Any block is valid. The tile's rows are padded by one entry, which
// spreads a column over the shared-memory banks.
__global__ void transpose(const float* in, float* out, int rows, int cols) {
  extern __shared__ float tile[];
  const int pitch = blockDim.x + 1;
  const int firstRow = blockIdx.y * blockDim.y;
  const int firstCol = blockIdx.x * blockDim.x;

  int r = threadIdx.y;
  int c = threadIdx.x;
  if (firstRow + r < rows && firstCol + c < cols) {
    tile[r * pitch + c] = in[(size_t)(firstRow + r) * cols + firstCol + c];
  }
  __syncthreads();

  // The threads take the tile's entries again, this time column by column.
  const int thread = threadIdx.y * blockDim.x + threadIdx.x;
  r = thread % blockDim.y;
  c = thread / blockDim.y;
  if (firstRow + r < rows && firstCol + c < cols) {
    out[(size_t)(firstCol + c) * rows + firstRow + r] = tile[r * pitch + c];
  }
}
