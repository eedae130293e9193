// y = A x, with the matrix passed as a struct that points to its padded columns.
struct Matrix {
  int rows;
  int cols;
  int pitch;
  const float* elements;
};

__global__ void gemv(const Matrix a, const float* x, float* y) {
  const int row = blockIdx.x * blockDim.x + threadIdx.x;
  if (row >= a.rows) return;
  float sum = 0.0f;
  for (int col = 0; col < a.cols; col++) sum += a.elements[(size_t)col * a.pitch + row] * x[col];
  y[row] = sum;
}
