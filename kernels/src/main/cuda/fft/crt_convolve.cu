// The middle of a convolution modulo many 31-bit primes, in shared memory: the last stages of two
// transforms, their product, and the first stages of the inverse. One block for each tile and prime.
#include "crt.cuh"

// Gathers the tile's roots, so that those of the stage with g groups start at entry g.
__device__ inline void gather(u32* gathered, const u32* roots) {
#pragma unroll 1
  for (u32 t = threadIdx.x; t < TILE; t += blockDim.x) {
    u32 groups = 1 << log2_of(t | 1);
    if (t > 0) gathered[t] = roots[blockIdx.x * groups + t - groups];
  }
}

// x becomes the product of x, y and the prime's scale. `roots` is as for `crt_butterfly`.
extern "C" __global__ void crt_convolve(u32* __restrict__ x, const u32* __restrict__ y,
                                        const u32* __restrict__ roots,
                                        const u32* __restrict__ inverse_roots,
                                        const Modulus<u32>* __restrict__ moduli,
                                        const u32* __restrict__ scales, u32 n) {
  __shared__ u32 a[TILE], b[TILE], w[TILE];
  Modulus<u32> q = moduli[blockIdx.y];
  u32 scale = scales[blockIdx.y];
  u32 first = blockIdx.y * n + blockIdx.x * TILE;
#pragma unroll 1
  for (u32 t = threadIdx.x; t < TILE; t += blockDim.x) {
    a[t] = x[first + t];
    b[t] = y[first + t];
  }
  gather(w, roots + blockIdx.y * (n / 2));
#pragma unroll 1
  for (u32 groups = 1, gap = TILE / 2; gap > 0; groups *= 2, gap /= 2) {
    __syncthreads();
#pragma unroll 1
    for (u32 t = threadIdx.x; t < TILE / 2; t += blockDim.x) {
      u32 m = lower_partner(t, gap), root = w[groups + (t >> log2_of(gap))];
      q.forward(a[m], a[m + gap], root);
      q.forward(b[m], b[m + gap], root);
    }
  }
  __syncthreads();
#pragma unroll 1
  for (u32 t = threadIdx.x; t < TILE; t += blockDim.x) {
    a[t] = q.multiply(q.multiply(a[t], b[t]), scale);
  }
  gather(w, inverse_roots + blockIdx.y * (n / 2));
#pragma unroll 1
  for (u32 groups = TILE / 2, gap = 1; groups > 0; groups /= 2, gap *= 2) {
    __syncthreads();
#pragma unroll 1
    for (u32 t = threadIdx.x; t < TILE / 2; t += blockDim.x) {
      u32 m = lower_partner(t, gap);
      q.backward(a[m], a[m + gap], w[groups + (t >> log2_of(gap))]);
    }
  }
  __syncthreads();
#pragma unroll 1
  for (u32 t = threadIdx.x; t < TILE; t += blockDim.x) x[first + t] = a[t];
}
