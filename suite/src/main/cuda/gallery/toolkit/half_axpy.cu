// y = a x + y on pairs of half-precision numbers.
#include <cuda_fp16.h>

__global__ void half_axpy(half a, const half2* x, half2* y, int pairs) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i < pairs) y[i] = __hfma2(__half2half2(a), x[i], y[i]);
}
