// How many steps each point of [-2, 1) x [-1.5, 1.5) takes to escape. Neighbouring threads leave
// the loop at different times.
__global__ void mandelbrot(unsigned short* steps, int width, int height, int limit) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  if (x >= width || y >= height) return;
  const float cx = 3.0f * x / width - 2.0f;
  const float cy = 3.0f * y / height - 1.5f;
  float re = 0.0f;
  float im = 0.0f;
  int step = 0;
  for (; step < limit && re * re + im * im <= 4.0f; step++) {
    const float next = re * re - im * im + cx;
    im = 2.0f * re * im + cy;
    re = next;
  }
  steps[(size_t)y * width + x] = step;
}
