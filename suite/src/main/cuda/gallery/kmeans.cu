// The assignment step of k-means: labels each point with its nearest centre. The distance is a real
// call, which takes the point's copy in local memory.
constexpr int FEATURES = 8;

__device__ __noinline__ float squaredDistance(const float* a, const float* b) {
  float sum = 0.0f;
  for (int f = 0; f < FEATURES; f++) sum += (a[f] - b[f]) * (a[f] - b[f]);
  return sum;
}

__global__ void kmeans(const float* points, const float* centres, int* labels, int n, int k) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= n) return;
  float point[FEATURES];
  for (int f = 0; f < FEATURES; f++) point[f] = points[(size_t)f * n + i];

  int nearest = 0;
  float least = INFINITY;
  for (int c = 0; c < k; c++) {
    const float distance = squaredDistance(point, centres + c * FEATURES);
    if (distance < least) {
      least = distance;
      nearest = c;
    }
  }
  labels[i] = nearest;
}
