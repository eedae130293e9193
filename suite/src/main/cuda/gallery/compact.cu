// Copies the values above a threshold, in no fixed order. A vote lets each warp reserve its places
// with one atomic addition.
__global__ void compact(const int* in, int* out, unsigned* count, int threshold, int n) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  const int lane = threadIdx.x % 32;
  const int value = i < n ? in[i] : threshold;
  const unsigned keepers = __ballot_sync(0xffffffff, value > threshold);
  if (keepers == 0) return;

  const int leader = __ffs(keepers) - 1;
  unsigned start = 0;
  if (lane == leader) start = atomicAdd(count, __popc(keepers));
  start = __shfl_sync(0xffffffff, start, leader);
  if (value > threshold) out[start + __popc(keepers & ((1u << lane) - 1))] = value;
}
