package dev.warpfit.kernels.ostrowski;

/**
 * Two consecutive rows of Euclid's algorithm on (modulus, a). Its remainders t and denominators q
 * satisfy a q = sign t. So b written in the q gives a b as a sum of the t, and b written in the t
 * gives b / a as a sum of the q. The sums may wrap; they end between -modulus and modulus.
 */
final class Euclid {
  private long t0;
  private long t1;
  private long q0 = 0;
  private long q1 = 1;
  private long sign = 1;

  private Euclid(long modulus, long a) {
    t0 = modulus;
    t1 = a;
  }

  static long multiply(long a, long b, long modulus) {
    Euclid rows = new Euclid(modulus, a);
    while (rows.t1 != 0 && rows.q1 <= b) {
      rows.forward();
    }
    long rest = b;
    long sum = 0;
    while (true) {
      long digit = rest / rows.q1;
      rest -= digit * rows.q1;
      sum += rows.sign * digit * rows.t1;
      if (rest == 0) {
        return sum < 0 ? sum + modulus : sum;
      }
      rows.back();
    }
  }

  /** Returns b / a, or minus the common factor of a and the modulus if a has no inverse. */
  static long divide(long b, long a, long modulus) {
    Euclid rows = new Euclid(modulus, a);
    long rest = b;
    long sum = 0;
    for (; rows.t1 != 0; rows.forward()) {
      long digit = rest / rows.t1;
      rest -= digit * rows.t1;
      sum += rows.sign * digit * rows.q1;
    }
    if (rows.t0 != 1) {
      return -rows.t0;
    }
    return sum < 0 ? sum + modulus : sum;
  }

  private void forward() {
    long k = t0 / t1;
    turn(t1, t0 - k * t1, q1, q0 + k * q1);
  }

  // The earlier row comes out wrong when q0 is 1, but then it is never needed.
  private void back() {
    long k = q1 / q0;
    turn(t1 + k * t0, t0, q1 - k * q0, q0);
  }

  private void turn(long firstT, long secondT, long firstQ, long secondQ) {
    t0 = firstT;
    t1 = secondT;
    q0 = firstQ;
    q1 = secondQ;
    sign = -sign;
  }
}
