#include <cooperative_groups.h>
#include <mma.h>

extern "C" __global__ void texture(cudaTextureObject_t image, float* out) { *out = tex2D<float>(image, 1, 2); }

extern "C" __global__ void tensor(const half* in, float* out) {
  using namespace nvcuda::wmma;
  fragment<accumulator, 16, 16, 16, float> sum;
  fill_fragment(sum, 0);
  store_matrix_sync(out, sum, 16, mem_row_major);
}

extern "C" __global__ void plain(int* out) { *out = 1; }

extern "C" __global__ void parent(int* out) { plain<<<1, 1>>>(out); }

extern "C" __global__ void __cluster_dims__(2) cluster(int* out) { *out = 2; }

extern "C" __global__ void heap(void** out) { *out = malloc(8); }

extern "C" __global__ void wholeGrid() { cooperative_groups::this_grid().sync(); }
