package dev.warpfit.kernels.multiply;

import java.util.ArrayList;
import java.util.List;

/** Collects pairs of k-word pieces, multiplies them in batches, and adds each product in place. */
final class PieceQueue {
  /** A batch holds at most 16 MB of each factor. */
  private static final int BATCH_WORDS = 1 << 22;

  /** The pieces at two offsets of two numbers, and the words of those numbers' product. */
  @SuppressWarnings("ArrayRecordComponent") // The arrays are shared on purpose, and never compared.
  record Pair(int[] a, int aOffset, int[] b, int bOffset, int[] product) {}

  private final Multiplier multiplier;
  private final int k;
  private final List<Pair> pairs = new ArrayList<>();

  PieceQueue(Multiplier multiplier, int k) {
    this.multiplier = multiplier;
    this.k = k;
  }

  void add(Pair pair) {
    pairs.add(pair);
    if (pairs.size() >= BATCH_WORDS / k) {
      flush();
    }
  }

  void flush() {
    int[] a = new int[pairs.size() * k];
    int[] b = new int[a.length];
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      System.arraycopy(pair.a(), pair.aOffset(), a, i * k, k);
      System.arraycopy(pair.b(), pair.bOffset(), b, i * k, k);
    }
    int[] products = multiplier.multiply(a, b);
    for (int i = 0; i < pairs.size(); i++) {
      Pair pair = pairs.get(i);
      addProduct(products, i * 2 * k, pair.product(), pair.aOffset() + pair.bOffset());
    }
    pairs.clear();
  }

  private void addProduct(int[] products, int from, int[] total, int to) {
    long carry = 0;
    for (int w = 0; w < 2 * k || carry != 0; w++) {
      carry += Integer.toUnsignedLong(total[to + w]);
      carry += w < 2 * k ? Integer.toUnsignedLong(products[from + w]) : 0;
      total[to + w] = (int) carry;
      carry >>>= Integer.SIZE;
    }
  }
}
