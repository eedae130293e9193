// Arithmetic modulo an odd p < 2^(32 WORDS), in Montgomery form: x is stored as x R mod p.
// R is 2^(32 (WORDS + 1)). The extra word lets a whole sum of products be reduced at once.
#pragma once
#include "number.cuh"

struct Field {
  Number p;

  // Needs a <= p and b < p.
  __device__ Number sum(Number a, const Number& b) const {
    const unsigned carry = add(a, b);
    return reduce_once(a, carry);
  }

  __device__ Number difference(Number a, const Number& b) const {
    const unsigned borrow = subtract(a, b);
    add(a, masked(p, borrow));
    return a;
  }

  // Returns a b / R. The loop stays rolled, so b moves down a word each time around.
  __device__ Number product(const Number& a, Number b) const {
    const unsigned inverse = negated_inverse();
    Window t = {};
#pragma unroll 1
    for (int step = 0; step <= WORDS; step++) {
      t.add_multiple(a, b.word[0]);
      t.divide_by_word(p, inverse);
#pragma unroll
      for (int i = 0; i < WORDS; i++) b.word[i] = i + 1 < WORDS ? b.word[i + 1] : 0;
    }
    return reduce_once(t.low(), t.word[WORDS]);
  }

  // Returns s / R, for s < p R.
  __device__ Number reduce(const ProductSum& s) const {
    const unsigned inverse = negated_inverse();
    Window t = {};
    Number high;
#pragma unroll
    for (int i = 0; i <= WORDS; i++) t.word[i] = s.word[i];
#pragma unroll
    for (int i = 0; i < WORDS; i++) high.word[i] = s.word[WORDS + 1 + i];
#pragma unroll 1
    for (int step = 0; step <= WORDS; step++) t.divide_by_word(p, inverse);
    return sum(t.low(), high);
  }

 private:
  struct Window {
    unsigned word[WORDS + 2];

    // The products of a's even words do not overlap, nor do those of its odd words: a chain each.
    __device__ void add_multiple(const Number& a, unsigned factor) {
#pragma unroll
      for (int parity = 0; parity < 2; parity++) {
        asm volatile("mad.lo.cc.u32 %0, %2, %3, %0; madc.hi.cc.u32 %1, %2, %3, %1;"
                     : "+r"(word[parity]), "+r"(word[parity + 1])
                     : "r"(a.word[parity]), "r"(factor));
#pragma unroll
        for (int i = parity + 2; i < WORDS; i += 2) {
          asm volatile("madc.lo.cc.u32 %0, %2, %3, %0; madc.hi.cc.u32 %1, %2, %3, %1;"
                       : "+r"(word[i]), "+r"(word[i + 1])
                       : "r"(a.word[i]), "r"(factor));
        }
        if (parity == 0) asm volatile("addc.cc.u32 %0, %0, 0;" : "+r"(word[WORDS]));
        asm volatile("addc.u32 %0, %0, 0;" : "+r"(word[WORDS + 1]));
      }
    }

    // Divides by 2^32 mod p: adds the multiple of p that clears the low word, and drops that word.
    __device__ void divide_by_word(const Number& p, unsigned inverse) {
      add_multiple(p, word[0] * inverse);
#pragma unroll
      for (int i = 0; i <= WORDS; i++) word[i] = word[i + 1];
      word[WORDS + 1] = 0;
    }

    __device__ Number low() const {
      Number result;
#pragma unroll
      for (int i = 0; i < WORDS; i++) result.word[i] = word[i];
      return result;
    }
  };

  // Returns -1/p mod 2^32. An odd p is its own inverse mod 8, and each step doubles the bits.
  __device__ unsigned negated_inverse() const {
    unsigned inverse = p.word[0];
#pragma unroll
    for (int step = 0; step < 4; step++) inverse *= 2 - p.word[0] * inverse;
    return 0 - inverse;
  }

  // Returns a + top 2^(32 WORDS) mod p, for a value below 2 p.
  __device__ Number reduce_once(Number a, unsigned top) const {
    const unsigned borrow = subtract(a, p);
    add(a, masked(p, top ? 0 : borrow));
    return a;
  }
};
