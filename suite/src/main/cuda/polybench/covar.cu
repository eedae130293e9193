// The unscaled covariance matrix S of centred data. Thread j - 1 fills row and column j from the
// diagonal on, so work falls with j. Indices run from 1 to n.
extern "C" __global__ void covar(const float* data, float* s, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n) return;
  const size_t pitch = n + 1;
  const int j = x + 1;
  for (int m = j; m <= n; m++) {
    s[j * pitch + m] = 0.0f;
    for (int i = 1; i <= n; i++) {
      s[j * pitch + m] += data[i * pitch + j] * data[i * pitch + m];
    }
    s[m * pitch + j] = s[j * pitch + m];
  }
}
