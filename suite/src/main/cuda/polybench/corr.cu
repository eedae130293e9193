// The correlation matrix S of centred, scaled data. Thread j - 1 fills row and column j from the
// diagonal on, so work falls with j. Indices run from 1 to n, and S[n][n] is left to the host.
extern "C" __global__ void corr(const float* data, float* s, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  if (x >= n - 1) return;
  const size_t pitch = n + 1;
  const int j = x + 1;
  s[j * pitch + j] = 1.0f;
  for (int m = j + 1; m <= n; m++) {
    s[j * pitch + m] = 0.0f;
    for (int i = 1; i <= n; i++) {
      s[j * pitch + m] += data[i * pitch + j] * data[i * pitch + m];
    }
    s[m * pitch + j] = s[j * pitch + m];
  }
}
