// Normalises each row to mean 0 and variance 1, then scales and shifts it. A warp takes a row.
__device__ __forceinline__ float warpSum(float value) {
#pragma unroll
  for (int mask = 16; mask > 0; mask /= 2) value += __shfl_xor_sync(0xffffffff, value, mask);
  return value;
}

__global__ void layer_norm(const float* in, const float* gain, const float* bias, float* out,
                           int rows, int cols, float epsilon) {
  const int row = blockIdx.x * (blockDim.x / 32) + threadIdx.x / 32;
  const int lane = threadIdx.x % 32;
  if (row >= rows) return;
  const float* x = in + (size_t)row * cols;
  float* y = out + (size_t)row * cols;

  float sum = 0.0f;
  for (int i = lane; i < cols; i += 32) sum += x[i];
  const float mean = warpSum(sum) / cols;

  float squares = 0.0f;
  for (int i = lane; i < cols; i += 32) squares += (x[i] - mean) * (x[i] - mean);
  const float scale = rsqrtf(warpSum(squares) / cols + epsilon);

  for (int i = lane; i < cols; i += 32) y[i] = (x[i] - mean) * scale * gain[i] + bias[i];
}
