package dev.warpfit.kernels.fft;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.kernels.Backend;

/** Digit 0 of the root, and of X[1] for x[n] = 3^n, as computed by a separate implementation. */
enum KnownAnswer {
  K4((1L << 59) + (1L << 58) + (1L << 11), 4, 64, 169215360312081280L, 721289593467789335L),
  K8((1L << 59) + (1L << 57) + (1L << 39), 8, 4096, 93419730687481837L, 490864066518556737L),
  K8_FULL_WORD((1L << 63) + (1L << 34), 8, 256, 1215222897245048006L, 1153422587437530425L),
  K16((1L << 62) + (1L << 36), 16, 1024, 2834616794074025291L, 3710476918857636545L);

  private final long radix;
  private final int digits;
  private final int length;
  private final long rootDigit;
  private final long resultDigit;

  KnownAnswer(long radix, int digits, int length, long rootDigit, long resultDigit) {
    this.radix = radix;
    this.digits = digits;
    this.length = length;
    this.rootDigit = rootDigit;
    this.resultDigit = resultDigit;
  }

  void checkOn(Backend backend) {
    FermatPrime prime = Primes.of(radix, digits);
    assertThat(prime.root(length).mod(prime.radix())).isEqualTo(rootDigit);
    try (FieldChecks checks = new FieldChecks(FermatField.on(backend, prime), 0)) {
      assertThat(checks.geometricSeries(length)[1].mod(prime.radix())).isEqualTo(resultDigit);
    }
  }
}
