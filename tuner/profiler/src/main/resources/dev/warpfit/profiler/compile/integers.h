// Stands in for <stdint.h> and <cstdint>, with the types of 64-bit Linux.
#ifndef WARPFIT_INTEGERS_H
#define WARPFIT_INTEGERS_H

#define WARPFIT_WIDTH(bits, type)                                                  \
  typedef signed type int##bits##_t, int_least##bits##_t;                          \
  typedef unsigned type uint##bits##_t, uint_least##bits##_t;                      \
  namespace std {                                                                  \
  using ::int##bits##_t; using ::int_least##bits##_t;                              \
  using ::uint##bits##_t; using ::uint_least##bits##_t;                            \
  }
WARPFIT_WIDTH(8, char)
WARPFIT_WIDTH(16, short)
WARPFIT_WIDTH(32, int)
WARPFIT_WIDTH(64, long)
#undef WARPFIT_WIDTH

typedef long intptr_t, intmax_t;
typedef unsigned long uintptr_t, uintmax_t;
namespace std {
using ::intmax_t; using ::intptr_t; using ::uintmax_t; using ::uintptr_t;
using ::ptrdiff_t; using ::size_t;
}

#define INT8_MAX 0x7f
#define INT16_MAX 0x7fff
#define INT32_MAX 0x7fffffff
#define INT64_MAX 0x7fffffffffffffffL
#define INT8_MIN (-INT8_MAX - 1)
#define INT16_MIN (-INT16_MAX - 1)
#define INT32_MIN (-INT32_MAX - 1)
#define INT64_MIN (-INT64_MAX - 1)
#define UINT8_MAX 0xff
#define UINT16_MAX 0xffff
#define UINT32_MAX 0xffffffffU
#define UINT64_MAX 0xffffffffffffffffUL
#define SIZE_MAX UINT64_MAX
#define INT32_C(digits) digits
#define UINT32_C(digits) digits##U
#define INT64_C(digits) digits##L
#define UINT64_C(digits) digits##UL

#endif
