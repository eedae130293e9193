// Prints the same text as a kernel and as a host program.
#include <math.h>
#include <stdio.h>

#ifdef __CUDACC__
extern "C" __global__ void print() {
#else
int main() {
#endif
  printf("plain 100%%\n");
  printf("%d|%5d|%-5d|%05d|%+d|%.3d|%hd|%lld\n", -1, 42, 42, -42, 42, 7, -2, -(1ll << 40));
  printf("%u|%x|%#X|%#o|%llu|%08llx|%*d\n", -1, 255, 255, 8, ~0ull, 0xabcull, 4, 9);
  printf("%c|%s|%8s|%-8s|%.2s\n", 'x', "text", "right", "left", "cut");
  printf("%f|%.2f|%8.0f|%+.1f|%010.3f|%f|%f\n", 0.1f, 2.675, 2.5, 0.25, -3.14159, -0.0, INFINITY);
  printf("%e|%.2E|%e|%.0e\n", 12345.678, 9.999e-100, 0.0, 25.0);
  printf("%g|%g|%g|%g|%.3g|%g|%g|%a\n", 100000.0, 1e6, 1e-5, 0.00012, 999.9, 0.0, 100.5, 1.5);
}
