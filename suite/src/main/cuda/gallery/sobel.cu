// The strength of the edges in a colour image, from 0 to 255. The outermost pixels are not written.
#include <cstdint>

static __device__ int brightness(uchar4 pixel) {
  return (77 * pixel.x + 150 * pixel.y + 29 * pixel.z) >> 8;
}

__global__ void sobel(const uchar4* image, uint8_t* edges, int width, int height) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x + 1;
  const int y = blockIdx.y * blockDim.y + threadIdx.y + 1;
  if (x >= width - 1 || y >= height - 1) return;
  auto at = [&](int dx, int dy) { return brightness(image[(size_t)(y + dy) * width + x + dx]); };
  const int across = at(1, -1) + 2 * at(1, 0) + at(1, 1) - at(-1, -1) - 2 * at(-1, 0) - at(-1, 1);
  const int down = at(-1, 1) + 2 * at(0, 1) + at(1, 1) - at(-1, -1) - 2 * at(0, -1) - at(1, -1);
  edges[(size_t)y * width + x] = min(abs(across) + abs(down), 255);
}
