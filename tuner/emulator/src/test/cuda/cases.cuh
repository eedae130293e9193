// Builds a list of functions both as kernels (nvcc) and as a host program (g++).
// A case maps three 64-bit words to one. Its kernel and the host apply it to the same inputs.
#pragma once
#include <math.h>
#include <string.h>

typedef unsigned long long u64;
typedef long long i64;
typedef unsigned u32;

#ifdef __CUDACC__
#define PORTABLE __device__
#define EITHER(device, host) (device)
#define CASE(name, ...)                                                     \
  extern "C" __global__ void case_##name(const u64* in, u64* out) {         \
    const int i = blockIdx.x * blockDim.x + threadIdx.x;                    \
    const u64 a = in[3 * i], b = in[3 * i + 1], c = in[3 * i + 2];          \
    out[i] = word(__VA_ARGS__);                                             \
  }
#else
#include <stdio.h>
#include <vector>
#define PORTABLE
#define EITHER(device, host) (host)
struct Case {
  const char* name;
  u64 (*apply)(u64, u64, u64);
};
static std::vector<Case> cases;
#define CASE(name, ...)              \
  static const bool added_##name =   \
      (cases.push_back({"case_" #name, [](u64 a, u64 b, u64 c) { return word(__VA_ARGS__); }}), true);

// Reads triples of hexadecimal words, and prints a line of results for each case.
int main() {
  std::vector<u64> in;
  for (u64 value; scanf("%llx", &value) == 1;) in.push_back(value);
  for (const Case& each : cases) {
    printf("%s", each.name);
    for (size_t i = 0; i < in.size(); i += 3) printf(" %llx", each.apply(in[i], in[i + 1], in[i + 2]));
    printf("\n");
  }
}
#endif

template <class To, class From>
PORTABLE To as(From from) {
  To to;
  memcpy(&to, &from, sizeof to);
  return to;
}

// A result as a word, with all NaNs alike.
template <class T>
PORTABLE u64 word(T value) { return (u64)value; }
PORTABLE inline u64 word(float value) { return value != value ? ~0ull : as<u32>(value); }
PORTABLE inline u64 word(double value) { return value != value ? ~0ull : as<u64>(value); }

// Any float or double at all, and one between -8 and 8.
PORTABLE inline float f(u64 bits) { return as<float>((u32)(bits >> 32)); }
PORTABLE inline double d(u64 bits) { return as<double>(bits); }
PORTABLE inline float mild(u64 bits) { return ((int)(bits * 0x9E3779B97F4A7C15ull >> 44) - 524287.5f) / 65536; }
