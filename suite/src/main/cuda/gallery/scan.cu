// The running sums of each row, by one block. Warps scan with shuffles, and the block carries the
// total from one stretch of the row to the next.
__device__ int warpScan(int value, int lane) {
  for (int distance = 1; distance < 32; distance *= 2) {
    const int before = __shfl_up_sync(0xffffffff, value, distance);
    if (lane >= distance) value += before;
  }
  return value;
}

__global__ void scan(const int* in, int* out, int cols) {
  __shared__ int totals[32];
  const int lane = threadIdx.x % 32;
  const int warp = threadIdx.x / 32;
  const int warps = blockDim.x / 32;
  in += (size_t)blockIdx.x * cols;
  out += (size_t)blockIdx.x * cols;

  int carry = 0;
  for (int start = 0; start < cols; start += blockDim.x) {
    const int col = start + threadIdx.x;
    const int sum = warpScan(col < cols ? in[col] : 0, lane);
    if (lane == 31) totals[warp] = sum;
    __syncthreads();
    if (warp == 0) totals[lane] = warpScan(lane < warps ? totals[lane] : 0, lane);
    __syncthreads();
    if (col < cols) out[col] = carry + sum + (warp > 0 ? totals[warp - 1] : 0);
    carry += totals[warps - 1];
    __syncthreads();
  }
}
