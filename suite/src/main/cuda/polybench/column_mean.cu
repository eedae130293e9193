// The mean of each column of the data, accumulated in global memory.
// Indices run from 1 to n.
extern "C" __global__ void column_mean(const float* data, float* mean, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n + 1;
  const int j = x + 1;
  mean[j] = 0.0f;
  for (int i = 1; i <= n; i++) {
    mean[j] += data[i * pitch + j];
  }
  mean[j] /= n;
}
