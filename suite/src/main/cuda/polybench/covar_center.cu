// Centres each column of the data.
// Indices run from 1 to n.
extern "C" __global__ void covar_center(const float* mean, float* data, int n) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= n || y >= n) return;
  const size_t pitch = n + 1;
  const int i = y + 1;
  const int j = x + 1;
  data[i * pitch + j] -= mean[j];
}
