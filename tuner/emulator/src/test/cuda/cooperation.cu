#include <cuda_bf16.h>
#include <cuda_fp16.h>
#include <cuda_pipeline_primitives.h>

#include "checked.cuh"

constexpr unsigned ALL = 0xFFFFFFFF;

CHECKED(shuffles) {
  assert(__shfl_sync(ALL, item(t), 5, 8) == item(t / 8 * 8 + 5));
  assert(__shfl_up_sync(ALL, item(t), 3, 16) == item(t % 16 < 3 ? t : t - 3));
  assert(__shfl_down_sync(ALL, item(t), 3) == item(t % 32 > 28 ? t : t + 3));
  assert(__shfl_xor_sync(ALL, item(t) * 0.5, 9) == item(t ^ 9) * 0.5);
}

CHECKED(votes) {
  assert(__ballot_sync(ALL, t % 4 == 1) == 0x22222222);
  assert(__any_sync(ALL, t == 40) == (t / 32 == 1));
  assert(__all_sync(ALL, t != 40) == (t / 32 != 1));
  assert(__uni_sync(ALL, t < 40) == (t / 32 != 1));
  const unsigned half = t % 32 < 16 ? 0xFFFF : 0xFFFF0000;
  assert(__ballot_sync(half, t % 2) == (half & 0xAAAAAAAA));
  assert(__match_any_sync(ALL, (long long)(t % 4) << 40) == 0x11111111u << t % 4);
  int same;
  assert(__match_all_sync(ALL, t / 40, &same) == (t < 32 ? ALL : 0) && same == (t < 32));
  assert(__reduce_add_sync(half, item(t)) == sumOfItems(t / 16 * 16, t / 16 * 16 + 16));
  assert(__reduce_min_sync(ALL, 5 - t) == 5 - (t | 31));
  assert(__reduce_or_sync(ALL, 1u << t % 8) == 255);
  assert(__fns(0x22222222, 0, t % 8 + 1) == 4 * (t % 8) + 1);
  assert(__syncthreads_count(t % 3 == 0) == THREADS / 3);
  assert(__syncthreads_or(t == 95) && !__syncthreads_and(t != 95));
}

CHECKED(syncwarpAcrossBranches) {
  __shared__ int box[THREADS];
  if (t % 2) {
    box[t] = item(t);
    __syncwarp();
    assert(box[t - 1] == -item(t - 1));
  } else {
    box[t] = -item(t);
    __syncwarp();
    assert(box[t + 1] == item(t + 1));
  }
}

struct Totals {
  double real;
  unsigned long long wide, greatest;
  float single;
  int sum, least, swapped, last;
  unsigned up, down, all, any, odd;
  __half2 pair;
  __half half;
  __nv_bfloat16 brain;
  unsigned short narrow;
};

__device__ __noinline__ void updateAtomically(Totals* x, int t) {
  atomicAdd(&x->real, 0.25 * t);
  atomicAdd(&x->wide, 1ull << 31);
  atomicMax(&x->greatest, (unsigned long long)t << 57);
  atomicAdd(&x->single, 0.5f);
  atomicSub(&x->sum, item(t));
  atomicMin(&x->least, 7 - t);
  for (int seen = 0, old; (old = atomicCAS(&x->swapped, seen, seen + t)) != seen;) seen = old;
  atomicExch(&x->last, t + 1);
  atomicInc(&x->up, 9);
  atomicDec(&x->down, 9);
  atomicAnd(&x->all, 1);
  atomicOr_block(&x->any, 1u << t % 5);
  atomicXor_system(&x->odd, t + 1);
  atomicAdd(&x->pair, __floats2half2_rn(1, -2));
  atomicAdd(&x->half, __float2half(0.5f));
  atomicAdd(&x->brain, __float2bfloat16(2));
  atomicCAS(&x->narrow, (unsigned short)0, (unsigned short)0xBEEF);
  __syncthreads();
  assert(x->real == 1140 && x->wide == 48ull << 32 && x->greatest == 95ull << 57 && x->single == 48);
  assert(x->sum == -sumOfItems(0, THREADS) && x->least == -88 && x->swapped == 4560 && x->last > 0);
  assert(x->up == 6 && x->down == 4 && x->all == 0 && x->any == 31 && x->odd == 96);
  assert(__low2float(x->pair) == 96 && __high2float(x->pair) == -192);
  assert((float)x->half == 48 && (float)x->brain == 192 && x->narrow == 0xBEEF);
}

CHECKED(atomics) {
  __shared__ int totals[32] __align__(8);
  if (t < 32) totals[t] = 0;
  __syncthreads();
  assert(__isShared(totals) && __isGlobal(spare));
  updateAtomically((Totals*)totals, t);
  updateAtomically((Totals*)spare, t);
}

CHECKED(vectors) {
  ((int4*)spare)[t] = make_int4(t, item(t), -t, 0x04FD02FF);
  __threadfence();
  __syncthreads();
  const int other = THREADS - 1 - t;
  const int4 four = __ldcg((const int4*)spare + other);
  assert(four.x == other && four.y == item(other) && four.z == -other);
  const char4 bytes = __ldcs((const char4*)spare + 4 * other + 3);
  assert(bytes.x == -1 && bytes.y == 2 && bytes.z == -3 && bytes.w == 4);
}

CHECKED(asynchronousCopies) {
  __shared__ int4 tile[THREADS];
  ((int4*)spare)[t] = make_int4(t, item(t), 3, 4);
  if (t % 2) {
    __pipeline_memcpy_async(&tile[t], (int4*)spare + t, 16);
  } else {
    __pipeline_memcpy_async(&tile[t], (int4*)spare + t, 16, 6);
  }
  __pipeline_commit();
  __pipeline_wait_prior(0);
  __syncthreads();
  const int other = THREADS - 1 - t;
  assert(tile[other].y == item(other) && tile[other].z == 3 && tile[other].w == (other % 2 ? 4 : 0));
}
