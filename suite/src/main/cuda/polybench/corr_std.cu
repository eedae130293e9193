// The standard deviation of each column of the data, accumulated in global memory. A tiny one
// becomes 1, because the next step divides by it. Indices run from 1 to n.
extern "C" __global__ void corr_std(const float* data, const float* mean, float* deviation, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n + 1;
  const int j = x + 1;
  deviation[j] = 0.0f;
  for (int i = 1; i <= n; i++) {
    const float distance = data[i * pitch + j] - mean[j];
    deviation[j] += distance * distance;
  }
  deviation[j] = sqrtf(deviation[j] / n);
  if (deviation[j] <= 0.005f) deviation[j] = 1.0f;
}
