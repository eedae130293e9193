// Applies one of six activation functions to each value, chosen by its channel.
enum Kind { RELU, LEAKY_RELU, SIGMOID, TANH, GELU, SOFTPLUS, KINDS };

__device__ float activate(Kind kind, float x) {
  switch (kind) {
    case RELU: return fmaxf(x, 0.0f);
    case LEAKY_RELU: return x > 0.0f ? x : 0.01f * x;
    case SIGMOID: return __fdividef(1.0f, 1.0f + __expf(-x));
    case TANH: return tanhf(x);
    case GELU: return x * normcdff(x);
    default: return log1pf(expf(x));
  }
}

__global__ void activation(float* values, unsigned channelLength, unsigned n) {
  const unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < n) values[i] = activate(Kind(i / channelLength % KINDS), values[i]);
}
