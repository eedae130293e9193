/* The loop nest of polybench/gemm.cu: gemm N. Each line of input runs it once. */
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"

__attribute__((noinline)) static void gemm(const float *a, const float *b, float *c, float alpha,
                                           float beta, size_t n) {
  for (size_t y = 0; y < n; y++) {
    for (size_t x = 0; x < n; x++) {
      c[y * n + x] *= beta;
      for (size_t k = 0; k < n; k++) c[y * n + x] += alpha * a[y * n + k] * b[k * n + x];
    }
  }
}

int main(int argc, char **argv) {
  const size_t n = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
  float *a = malloc(n * n * sizeof *a), *b = malloc(n * n * sizeof *b), *c = malloc(n * n * sizeof *c);
  while (getchar() == '\n') {
    for (size_t i = 0; i < n * n; i++) a[i] = i % 7, b[i] = i % 11, c[i] = i % 13;
    const long long start = nanoseconds();
    gemm(a, b, c, 2, 3, n);
    const long long elapsed = nanoseconds() - start;
    long long checksum = 0;
    for (size_t i = 0; i < n * n; i++) checksum += (long long)c[i] * (long long)(i + 1);
    printf("%lld %lld\n", elapsed, checksum);
    fflush(stdout);
  }
}
