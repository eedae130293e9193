// A block's tile of a matrix, one thread to an entry. Rows run along x, where the grid is longest.
#pragma once
#include "staging.cuh"

struct Tile {
  unsigned rows, cols;

  __device__ static unsigned first_row() { return blockIdx.x * blockDim.x; }

  __device__ static unsigned first_col() { return blockIdx.y * blockDim.y; }

  // The tile's rows and then its columns are its lines.
  __device__ static unsigned lines() { return blockDim.x + blockDim.y; }

  __device__ static unsigned own_row_line() { return threadIdx.x; }

  __device__ static unsigned own_col_line() { return blockDim.x + threadIdx.y; }

  __device__ bool has_own_entry() const {
    return first_row() + threadIdx.x < rows && first_col() + threadIdx.y < cols;
  }

  // Returns a line's number from a vector over the rows or one over the columns; null outside.
  __device__ const Entry* on_line(unsigned line, const Entry* by_row, size_t row_stride,
                                  const Entry* by_col) const {
    return line < blockDim.x ? element(by_row, row_stride, first_row() + line, rows)
                             : element(by_col, 1, first_col() + line - blockDim.x, cols);
  }

  // Returns the entry of the thread with the given rank; null outside the matrix.
  __device__ Entry* entry(Entry* matrix, size_t pitch, unsigned rank) const {
    const unsigned row = first_row() + rank % blockDim.x, col = first_col() + rank / blockDim.x;
    return col < cols ? element(matrix + col, pitch, row, rows) : nullptr;
  }
};
