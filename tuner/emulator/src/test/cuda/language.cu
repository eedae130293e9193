// Ordinary C++: the device must give exactly what the host does.
#include "cases.cuh"

#define APART PORTABLE __attribute__((noinline))
#ifdef __CUDACC__
#define CONSTANT __constant__
#else
#define CONSTANT
#endif

CASE(add32, (u32)a + (u32)b - (u32)c)
CASE(multiply16, (short)((short)a * (short)b + (signed char)c))
CASE(multiply64, a * b + c)
CASE(widen, (i64)(int)a * (int)b + (u64)(u32)a * (u32)c)
CASE(divide32, (int)b == 0 || (int)b == -1 ? 0 : (int)a / (int)b ^ (int)c % (int)b)
CASE(divideUnsigned32, (u32)b == 0 ? 0 : (u32)a / (u32)b ^ (u32)c % (u32)b)
CASE(divide64, b == 0 || b == ~0ull ? 0 : (i64)a / (i64)b ^ (i64)c % (i64)b)
CASE(divideUnsigned64, b == 0 ? 0 : a / b ^ c % b)
CASE(divideByConstants, a / 1000003 + (i64)b % 37 + (int)c / 7 + (unsigned short)c % 11)
CASE(wide128, ((unsigned __int128)a * b + c) % ((unsigned __int128)c << 7 | 1) >> 5)
CASE(shifts32, ((int)a >> (b & 31)) ^ ((u32)a >> (c & 31)) ^ ((u32)c << (b & 31)))
CASE(shifts64, ((i64)a >> (b & 63)) ^ (a >> (c & 63)) ^ (c << (b & 63)))
CASE(rotate, (u32)a << (b & 31) | (u32)a >> (-b & 31))
CASE(compare, ((int)a < (int)b) | ((u32)a <= (u32)b) << 1 | ((i64)a > (i64)c) << 2 | (a >= c) << 3 |
                  ((short)a == (short)b) << 4 | (f(a) < f(b)) << 5 | !(d(a) >= d(c)) << 6 | (f(a) != f(c)) << 7)
CASE(extremes, ((int)a < (int)b ? (int)a : (int)b) + (a > c ? a : c) + ((short)b < 0 ? -(short)b : (short)b))
CASE(floatSum, f(a) * f(b) + f(c))
CASE(floatDivide, f(a) / f(b) - sqrtf(fabsf(f(c))))
CASE(floatFma, fmaf(f(a), f(b), -f(c)))
CASE(doubleSum, d(a) * d(b) + d(c))
CASE(doubleDivide, d(a) / d(b) - sqrt(fabs(d(c))))
CASE(doubleFma, fma(d(a), d(b), -d(c)))
CASE(toFloat, word((float)a) ^ word((float)(i64)b) << 8 ^ word((float)(int)c) << 16 ^ word((float)d(a)) << 32)
CASE(toDouble, word((double)a) ^ word((double)(i64)b) << 1 ^ word((double)(u32)c) ^ word((double)f(a)))
CASE(toInteger, (int)(mild(a) * 1e8f) + (i64)(mild(b) * 1e18) + (u64)(fabs(mild(c)) * 2e18))
CASE(wholeNumbers, floorf(mild(a)) + 16 * ceilf(mild(b)) + 256 * rint(mild(c) * 1.) + 4096 * truncf(mild(a)))
CASE(remainders, word(fmodf(f(a), f(b))) ^ word(fmod(d(a), d(c))))
CASE(signs, word(copysignf(f(a), mild(b))) ^ word(fmaxf(mild(a), mild(c))) ^ word(-fabs(d(c))))

struct Fields {
  int low : 5;
  unsigned middle : 13;
  i64 high : 40;
};
PORTABLE u64 fields(u64 a, u64 b) {
  Fields x = as<Fields>(a);
  x.middle += x.low;
  x.high ^= (i64)(b >> 30);
  return x.low + x.middle * 3 + x.high;
}
CASE(bitFields, fields(a, b))

struct Mixed {
  char tag;
  double weight;
  short parts[3];
};
APART Mixed blend(Mixed x, Mixed y, int which) {
  x.parts[which] += y.parts[2 - which];
  return {(char)(x.tag + y.tag), x.weight - y.weight, {x.parts[2], x.parts[0], x.parts[1]}};
}
PORTABLE u64 structs(u64 a, u64 b, u64 c) {
  Mixed r = blend({(char)a, mild(a), {1, (short)b, 3}}, {(char)b, mild(b), {(short)c, 5, 6}}, c % 3);
  return word(r.weight) + (unsigned char)r.tag + r.parts[0] * 3 + r.parts[1] * 5 + r.parts[2] * 7;
}
CASE(structsByValue, structs(a, b, c))

APART u32 fibonacci(u32 n) { return n < 2 ? n : fibonacci(n - 1) * 3 + fibonacci(n - 2); }
CASE(recursion, fibonacci(a % 9))

APART void insert(u32* sorted, int count, u32 value) {
  for (; count > 0 && sorted[count - 1] > value; count--) sorted[count] = sorted[count - 1];
  sorted[count] = value;
}
PORTABLE u32 ranked(u64 seed, int rank) {
  u32 sorted[12];
  for (int i = 0; i < 12; i++) insert(sorted, i, (seed = seed * 6364136223846793005ull + 1) >> 32);
  return sorted[rank];
}
CASE(localArrays, ranked(a, b % 12))

namespace shapes {
struct Shape {
  PORTABLE virtual u64 area(u64 side) const = 0;
};
template <int Factor>
struct Scaled : Shape {
  APART u64 area(u64 side) const override { return side * side * Factor; }
};
APART u64 measure(const Shape& shape, u64 side) { return shape.area(side); }
}  // namespace shapes
CASE(virtualCalls, a % 3 ? shapes::measure(shapes::Scaled<2>(), b) : shapes::measure(shapes::Scaled<5>(), c))

APART u64 twice(u64 x) { return 2 * x; }
APART u64 square(u64 x) { return x * x; }
PORTABLE u64 (*operations[])(u64) = {twice, square};
CASE(functionPointers, operations[a & 1](b))

CONSTANT short primes[] = {2, 3, 5, 7, -11, 13};
PORTABLE double weights[2][2] = {{0.5, -1.25}, {3, 1e100}};
PORTABLE const char* names[] = {"zero", "four", "nine"};
CASE(variables, primes[a % 6] * weights[b & 1][c & 1] + names[a % 3][b % 4])

PORTABLE u64 machine(u64 program, u64 x) {
  for (; program != 0; program >>= 4) {
    switch (program & 15) {
      case 0: x += 7; break;
      case 1: x *= 3;
      case 2: x ^= x >> 9; break;
      case 3: x = ~x; continue;
      case 4: x -= program; break;
      case 5: x <<= 1; break;
      case 6: x |= 64; break;
      case 7: x = x * x + 1; break;
      case 8: x /= 3; break;
      case 9: x = x >> 32 | x << 32; break;
      case 10: x &= ~program; break;
      case 11: if (x % 5 == 0) return x; break;
      default: x++;
    }
    x += 1;
  }
  return x;
}
CASE(switches, machine(a, b))
