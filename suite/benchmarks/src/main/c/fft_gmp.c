/* The six-step transform over r^k + 1 on GMP's mpz, for FftBenchmark.
 *
 * Usage: fft_gmp RADIX DIGITS LENGTH ROOT, in decimal. For each line on standard input it
 * transforms x[n] = 3^n once, and prints the nanoseconds taken and the sum of (m + 1) X[m] mod p.
 * Tables and limbs are set up beforehand, and a product by 1 is skipped.
 */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"

static mpz_t p, product;
static mpz_t *powers;  /* w^e for every e below the length */
static mpz_t *shifts;  /* r^e for every e below k */
static mpz_t *work;
static long k, length;

static mpz_t *new_vector(long count) {
  mpz_t *vector = malloc(count * sizeof(mpz_t));
  if (vector == NULL) abort();
  for (long i = 0; i < count; i++) mpz_init2(vector[i], mpz_sizeinbase(p, 2) + 128);
  return vector;
}

static void multiply(mpz_t out, const mpz_t x, const mpz_t y) {
  mpz_mul(product, x, y);
  mpz_tdiv_r(out, product, p);
}

static mpz_t *powers_of(const mpz_t base, long count) {
  mpz_t *vector = new_vector(count);
  mpz_set_ui(vector[0], 1);
  for (long i = 1; i < count; i++) multiply(vector[i], vector[i - 1], base);
  return vector;
}

static long bit_reverse(long index, long count) {
  long reversed = 0;
  for (; count > 1; count /= 2, index /= 2) reversed = 2 * reversed + index % 2;
  return reversed;
}

static void base_transform(long points) {
  for (long gap = 1; gap < points; gap *= 2) {
    for (long block = 0; block < points; block += 2 * gap) {
      for (long j = 0, shift = 0; j < gap; j++, shift += k / gap) {
        mpz_ptr a = work[block + j], b = work[block + j + gap];
        if (shift != 0) multiply(b, b, shifts[shift]);
        mpz_sub(product, a, b);
        mpz_add(a, a, b);
        if (mpz_cmp(a, p) >= 0) mpz_sub(a, a, p);
        if (mpz_sgn(product) < 0) mpz_add(b, product, p);
        else mpz_set(b, product);
      }
    }
  }
}

static void pass(mpz_t *in, mpz_t *out, long points, long span) {
  long columns = length / points, slots[points];
  for (long row = 0; row < points; row++) slots[row] = bit_reverse(row, points);
  for (long column = 0; column < columns; column++) {
    long position = column & (span - 1), step = position * (columns / span);
    for (long row = 0; row < points; row++) {
      mpz_ptr x = in[row * columns + column];
      if (row * step == 0) mpz_set(work[slots[row]], x);
      else multiply(work[slots[row]], x, powers[row * step]);
    }
    base_transform(points);
    for (long row = 0; row < points; row++) {
      mpz_set(out[(column - position) * points + position + row * span], work[row]);
    }
  }
}

/* Returns the one of a and b that holds the result. */
static mpz_t *transform(mpz_t *input, mpz_t *a, mpz_t *b) {
  long span = length;
  while (span > 2 * k) span /= 2 * k;
  pass(input, a, span, 1);
  for (; span < length; span *= 2 * k) {
    pass(a, b, 2 * k, span);
    mpz_t *written = b;
    b = a;
    a = written;
  }
  return a;
}

int main(int argc, char **argv) {
  if (argc != 5) {
    fputs("usage: fft_gmp RADIX DIGITS LENGTH ROOT\n", stderr);
    return 2;
  }
  mpz_t radix, root, three, checksum;
  mpz_init_set_str(radix, argv[1], 10);
  k = atol(argv[2]);
  length = atol(argv[3]);
  mpz_init_set_str(root, argv[4], 10);
  mpz_init_set_ui(three, 3);
  mpz_inits(p, product, checksum, NULL);
  mpz_pow_ui(p, radix, k);
  mpz_add_ui(p, p, 1);

  powers = powers_of(root, length);
  shifts = powers_of(radix, k);
  work = new_vector(2 * k);
  mpz_t *input = powers_of(three, length), *a = new_vector(length), *b = new_vector(length);

  char line[16];
  while (fgets(line, sizeof line, stdin) != NULL) {
    long long start = nanoseconds();
    mpz_t *result = transform(input, a, b);
    long long elapsed = nanoseconds() - start;
    mpz_set_ui(checksum, 0);
    for (long m = 0; m < length; m++) mpz_addmul_ui(checksum, result[m], m + 1);
    mpz_mod(checksum, checksum, p);
    gmp_printf("%lld %Zd\n", elapsed, checksum);
    fflush(stdout);
  }
  return 0;
}
