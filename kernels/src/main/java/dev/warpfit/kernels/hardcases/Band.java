package dev.warpfit.kernels.hardcases;

/**
 * The band around a parabola's chord that holds every candidate: at a candidate, the chord plus the
 * margin is less than the width, modulo {@link ExistenceTest#MODULUS}.
 *
 * @param length how many inputs the chord spans
 */
record Band(int length, long margin, long width) {
  /**
   * Returns the band for candidates in [0, ceiling], on a parabola that lies at most sag below its
   * chord and at most bulge above it.
   */
  static Band of(int length, double ceiling, double sag, double bulge) {
    if (ceiling + sag + bulge >= 0.5) {
      return new Band(length, 0, ExistenceTest.MODULUS);
    }
    // Cutting the chord's value and slope to BITS bits lowers it by less than length units.
    long margin = units(bulge) + length;
    return new Band(length, margin, margin + units(ceiling) + units(sag) + 1);
  }

  /** Returns true only if the parabola has no candidate among the first {@code length} inputs. */
  boolean clears(Parabola parabola, ExistenceTest test) {
    long mask = ExistenceTest.MODULUS - 1;
    long a = -parabola.chordSlope(length).leadingBits() & mask;
    long b = (parabola.value().leadingBits() + margin) & mask;
    return test.clears(a, b, width, length);
  }

  private static long units(double distance) {
    return (long) Math.ceil(Math.scalb(distance, ExistenceTest.BITS));
  }
}
