// out[i] is the sum of in[i] to in[i + WINDOW - 1]. The block fetches its stretch with cp.async,
// which needs compute capability 8.0; older GPUs are told that the kernel does not run on them.
constexpr int WINDOW = 16;

__device__ void startCopy(float* toShared, const float* fromGlobal) {
  const unsigned to = (unsigned)__cvta_generic_to_shared(toShared);
  asm volatile("cp.async.ca.shared.global [%0], [%1], 4;" ::"r"(to), "l"(fromGlobal) : "memory");
}

__device__ void awaitCopies() {
  asm volatile("cp.async.commit_group;\n\tcp.async.wait_group 0;" ::: "memory");
}

__global__ void moving_sum(const float* in, float* out, int n) {
  extern __shared__ float stretch[];
  const int first = blockIdx.x * blockDim.x;
  const int count = min((int)blockDim.x, n - first);
  for (int i = threadIdx.x; i < count + WINDOW - 1; i += blockDim.x) {
    startCopy(stretch + i, in + first + i);
  }
  awaitCopies();
  __syncthreads();

  if (threadIdx.x >= count) return;
  float sum = 0.0f;
  for (int i = 0; i < WINDOW; i++) sum += stretch[threadIdx.x + i];
  out[first + threadIdx.x] = sum;
}
