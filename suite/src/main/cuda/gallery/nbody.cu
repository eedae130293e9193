// The gravitational pull on each body from all others. A body is (x, y, z, mass), and the block
// passes them through shared memory a tile at a time.
__device__ float3 addPull(float3 sum, float4 self, float4 other, float softening) {
  const float3 d = make_float3(other.x - self.x, other.y - self.y, other.z - self.z);
  const float inverse = rsqrtf(d.x * d.x + d.y * d.y + d.z * d.z + softening);
  const float pull = other.w * inverse * inverse * inverse;
  return make_float3(sum.x + d.x * pull, sum.y + d.y * pull, sum.z + d.z * pull);
}

__global__ void nbody(const float4* bodies, float3* accelerations, int n, float softening) {
  extern __shared__ float4 tile[];
  const float4 nothing = make_float4(0.0f, 0.0f, 0.0f, 0.0f);
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  const float4 self = i < n ? bodies[i] : nothing;

  float3 sum = make_float3(0.0f, 0.0f, 0.0f);
  for (int start = 0; start < n; start += blockDim.x) {
    const int j = start + threadIdx.x;
    tile[threadIdx.x] = j < n ? bodies[j] : nothing;
    __syncthreads();
    const int count = min((int)blockDim.x, n - start);
    for (int t = 0; t < count; t++) sum = addPull(sum, self, tile[t], softening);
    __syncthreads();
  }
  if (i < n) accelerations[i] = sum;
}
