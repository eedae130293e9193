// y = A x for a square matrix in compressed sparse rows. A thread takes a row.
__global__ void spmv(const int* starts, const int* columns, const double* values, const double* x,
                     double* y, int rows) {
  const int row = blockIdx.x * blockDim.x + threadIdx.x;
  if (row >= rows) return;
  double sum = 0.0;
  for (int at = starts[row]; at < starts[row + 1]; at++) sum += values[at] * x[columns[at]];
  y[row] = sum;
}
