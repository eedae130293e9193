// The schoolbook product: k^2 word products.
#pragma once
#include "columns.cuh"

// words[i] holds word i of both factors. Without UPPER, only the lower columns are valid.
template <bool UPPER>
struct Schoolbook {
  const uint2* words;
  int k;

  __device__ Schoolbook(const uint2* words, int k) : words(words), k(k) {}

  __device__ ColumnPair columns(int first) {
    const int m = min(first + lane(), k - 1);
    return sum_terms<UPPER>(k, m + 1, first, first + 32, [&](int i, bool wrapped, Column& sum) {
      sum.add_product(words[i].x, words[m - i + (wrapped ? k : 0)].y);
    });
  }
};
