/* The dot product mod p by GMP's mpz_addmul, for DotBenchmark.
 *
 * Usage: dot_gmp MODULUS LENGTH REPEATS, in decimal. The entries are a[i] = 3^(i+1) and
 * b[i] = 5^(i+1) mod p, converted to mpz beforehand. For each line on standard input it computes
 * the dot product REPEATS times, with one reduction each, and prints the nanoseconds and the result.
 */
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"

static mpz_t *powers(unsigned long base, unsigned long p, long length) {
  mpz_t *vector = malloc(length * sizeof(mpz_t));
  if (vector == NULL) abort();
  unsigned long power = 1;
  for (long i = 0; i < length; i++) {
    power = power * base % p;
    mpz_init_set_ui(vector[i], power);
  }
  return vector;
}

int main(int argc, char **argv) {
  if (argc != 4) {
    fputs("usage: dot_gmp MODULUS LENGTH REPEATS\n", stderr);
    return 2;
  }
  const unsigned long p = strtoul(argv[1], NULL, 10);
  const long length = atol(argv[2]), repeats = atol(argv[3]);
  mpz_t *a = powers(3, p, length), *b = powers(5, p, length);
  mpz_t sum;
  mpz_init2(sum, 256);

  char line[16];
  while (fgets(line, sizeof line, stdin) != NULL) {
    const long long start = nanoseconds();
    for (long repeat = 0; repeat < repeats; repeat++) {
      mpz_set_ui(sum, 0);
      for (long i = 0; i < length; i++) mpz_addmul(sum, a[i], b[i]);
      mpz_tdiv_r_ui(sum, sum, p);
    }
    gmp_printf("%lld %Zd\n", nanoseconds() - start, sum);
    fflush(stdout);
  }
  return 0;
}
