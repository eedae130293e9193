// Unsigned integers of WORDS 32-bit words, held in registers, and the carry chains on them.
#pragma once
#include "../common/column.cuh"

struct Number {
  unsigned word[WORDS];
};

// The links of a chain are volatile, which keeps them in order around the carry flag.

// Adds b to a, and returns the carry.
__device__ inline unsigned add(Number& a, const Number& b) {
  asm volatile("add.cc.u32 %0, %0, %1;" : "+r"(a.word[0]) : "r"(b.word[0]));
#pragma unroll
  for (int i = 1; i < WORDS; i++) {
    asm volatile("addc.cc.u32 %0, %0, %1;" : "+r"(a.word[i]) : "r"(b.word[i]));
  }
  unsigned carry;
  asm volatile("addc.u32 %0, 0, 0;" : "=r"(carry));
  return carry;
}

// Subtracts b from a, and returns all ones if that borrowed, else zero.
__device__ inline unsigned subtract(Number& a, const Number& b) {
  asm volatile("sub.cc.u32 %0, %0, %1;" : "+r"(a.word[0]) : "r"(b.word[0]));
#pragma unroll
  for (int i = 1; i < WORDS; i++) {
    asm volatile("subc.cc.u32 %0, %0, %1;" : "+r"(a.word[i]) : "r"(b.word[i]));
  }
  unsigned borrow;
  asm volatile("subc.u32 %0, 0, 0;" : "=r"(borrow));
  return borrow;
}

__device__ inline Number masked(Number a, unsigned mask) {
#pragma unroll
  for (int i = 0; i < WORDS; i++) a.word[i] &= mask;
  return a;
}

// An unreduced sum of products. One word above 2 WORDS is room for 2^32 of them.
struct ProductSum {
  unsigned word[2 * WORDS + 1];

  __device__ void add_product(const Number& a, const Number& b) { add_product<false>(a, 0, b, 0); }

  // Adds (a + a_top D) (b + b_top D), where D = 2^(32 WORDS) and the tops are 0 or 1.
  template <bool TOPS = true>
  __device__ void add_product(const Number& a, unsigned a_top, const Number& b, unsigned b_top) {
    Column column = {};
#pragma unroll
    for (int m = 0; m < 2 * WORDS; m++) {
      column.add_word(word[m]);
#pragma unroll
      for (int i = 0; i < WORDS; i++) {
        if (i <= m && m - i < WORDS) column.add_product(a.word[i], b.word[m - i]);
      }
      if (TOPS && m >= WORDS) {
        column.add_word(a_top ? b.word[m - WORDS] : 0);
        column.add_word(b_top ? a.word[m - WORDS] : 0);
      }
      word[m] = column.shift_out();
    }
    word[2 * WORDS] += column.low + (a_top & b_top);
  }
};
