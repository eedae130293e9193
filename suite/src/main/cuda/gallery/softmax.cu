// The softmax of each row, by one block. The halving loop needs a power-of-two block; nothing in
// the description says so, and the profiler finds it out.
#include <cfloat>

template <typename Combine>
__device__ float blockReduce(float value, float* scratch, Combine combine) {
  scratch[threadIdx.x] = value;
  __syncthreads();
  for (unsigned half = blockDim.x / 2; half > 0; half /= 2) {
    if (threadIdx.x < half) {
      scratch[threadIdx.x] = combine(scratch[threadIdx.x], scratch[threadIdx.x + half]);
    }
    __syncthreads();
  }
  const float result = scratch[0];
  __syncthreads();
  return result;
}

__global__ void softmax(const float* logits, float* out, int cols) {
  extern __shared__ float scratch[];
  const float* x = logits + (size_t)blockIdx.x * cols;
  float* y = out + (size_t)blockIdx.x * cols;

  float peak = -FLT_MAX;
  for (int i = threadIdx.x; i < cols; i += blockDim.x) peak = fmaxf(peak, x[i]);
  peak = blockReduce(peak, scratch, [](float a, float b) { return fmaxf(a, b); });

  float sum = 0.0f;
  for (int i = threadIdx.x; i < cols; i += blockDim.x) sum += expf(x[i] - peak);
  sum = blockReduce(sum, scratch, [](float a, float b) { return a + b; });

  for (int i = threadIdx.x; i < cols; i += blockDim.x) y[i] = expf(x[i] - peak) / sum;
}
