// One step of heat diffusion in a box, by the seven-point stencil. The faces keep their values.
__global__ void stencil3d(const float* __restrict__ in, float* __restrict__ out, int nx, int ny,
                          int nz, float rate) {
  const int x = blockIdx.x * blockDim.x + threadIdx.x;
  const int y = blockIdx.y * blockDim.y + threadIdx.y;
  const int z = blockIdx.z * blockDim.z + threadIdx.z;
  if (x >= nx || y >= ny || z >= nz) return;

  const size_t plane = (size_t)nx * ny;
  const size_t i = z * plane + (size_t)y * nx + x;
  float value = in[i];
  if (x > 0 && x < nx - 1 && y > 0 && y < ny - 1 && z > 0 && z < nz - 1) {
    const float around = in[i - 1] + in[i + 1] + in[i - nx] + in[i + nx] + in[i - plane] + in[i + plane];
    value += rate * (around - 6.0f * value);
  }
  out[i] = value;
}
