// Looks up each token's row of a table, four floats at a time.
#include <cassert>
#include <cstdint>

__global__ void embedding(const int64_t* ids, const float* table, float* out, int tokens, int width,
                          int vocabulary) {
  const int quad = blockIdx.x * blockDim.x + threadIdx.x;
  const int token = blockIdx.y * blockDim.y + threadIdx.y;
  if (quad >= width / 4 || token >= tokens) return;
  const int64_t id = ids[token];
  assert(id >= 0 && id < vocabulary);
  const float4* from = reinterpret_cast<const float4*>(table + id * width);
  reinterpret_cast<float4*>(out + (size_t)token * width)[quad] = __ldg(from + quad);
}
