// The 96-bit accumulator in which one column of a multi-word product is summed.
#pragma once

// Arithmetic wraps modulo 2^96, so a partial sum may be negative on its way. Every statement that
// touches the carry flag is volatile, so that none is moved into the middle of another's chain.
struct Column {
  unsigned low, middle, high;

  __device__ void add_product(unsigned a, unsigned b) {
    asm volatile("mad.lo.cc.u32 %0, %3, %4, %0; madc.hi.cc.u32 %1, %3, %4, %1; addc.u32 %2, %2, 0;"
                 : "+r"(low), "+r"(middle), "+r"(high)
                 : "r"(a), "r"(b));
  }

  __device__ void add_word(unsigned word) {
    asm volatile("add.cc.u32 %0, %0, %3; addc.cc.u32 %1, %1, 0; addc.u32 %2, %2, 0;"
                 : "+r"(low), "+r"(middle), "+r"(high)
                 : "r"(word));
  }

  // Subtracts word 2^32.
  __device__ void subtract_middle(unsigned word) {
    asm volatile("sub.cc.u32 %0, %0, %2; subc.u32 %1, %1, 0;"
                 : "+r"(middle), "+r"(high)
                 : "r"(word));
  }

  __device__ void operator+=(const Column& other) {
    asm volatile("add.cc.u32 %0, %0, %1;" : "+r"(low) : "r"(other.low));
    asm volatile("addc.cc.u32 %0, %0, %1;" : "+r"(middle) : "r"(other.middle));
    asm volatile("addc.u32 %0, %0, %1;" : "+r"(high) : "r"(other.high));
  }

  __device__ void operator-=(const Column& other) {
    asm volatile("sub.cc.u32 %0, %0, %1;" : "+r"(low) : "r"(other.low));
    asm volatile("subc.cc.u32 %0, %0, %1;" : "+r"(middle) : "r"(other.middle));
    asm volatile("subc.u32 %0, %0, %1;" : "+r"(high) : "r"(other.high));
  }

  // Removes and returns the lowest word. The rest is the carry into the next column.
  __device__ unsigned shift_out() {
    const unsigned word = low;
    *this = {middle, high, 0};
    return word;
  }
};
