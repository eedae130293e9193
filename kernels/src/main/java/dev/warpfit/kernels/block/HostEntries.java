package dev.warpfit.kernels.block;

import dev.warpfit.kernels.words.Words;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Residues on the CPU. Products and updates use the common fork-join pool. */
final class HostEntries implements Entries {
  private final Modulus modulus;
  private final BigInteger[] values;

  HostEntries(Modulus modulus, BigInteger[] values) {
    this.modulus = modulus;
    this.values = values;
  }

  @Override
  public BigInteger get(int index) {
    return values[index];
  }

  @Override
  public BigInteger[] toValues() {
    return values.clone();
  }

  @Override
  public int[] toWords() {
    return Words.pack(values, modulus.words());
  }

  @Override
  public void setOne(int index) {
    values[index] = BigInteger.ONE;
  }

  @Override
  public Entries zeros(int count) {
    BigInteger[] zeros = new BigInteger[count];
    Arrays.fill(zeros, BigInteger.ZERO);
    return new HostEntries(modulus, zeros);
  }

  @Override
  public void copy(int from, Entries target, int to, int count) {
    System.arraycopy(values, from, ((HostEntries) target).values, to, count);
  }

  @Override
  public void scale(Line line, BigInteger factor) {
    for (int i = 0; i < line.count(); i++) {
      int at = line.first() + i * line.stride();
      values[at] = modulus.multiply(values[at], factor);
    }
  }

  @Override
  public void subtractMultiple(Line target, Line source, int factor) {
    for (int i = 0; i < target.count(); i++) {
      BigInteger change = values[source.first() + i * source.stride()].multiply(values[factor]);
      subtract(target.first() + i * target.stride(), change);
    }
  }

  @Override
  public void update(Update update) {
    IntStream.range(0, update.rows()).parallel().forEach(row -> updateRow(update, row));
  }

  @Override
  public Entries times(Entries right, ProductShape shape, Planner planner) {
    BigInteger[] product = new BigInteger[shape.rows() * shape.cols()];
    Arrays.parallelSetAll(product, i -> dot(right, shape, i / shape.cols(), i % shape.cols()));
    return new HostEntries(modulus, product);
  }

  @Override
  public void close() {}

  private void updateRow(Update update, int row) {
    BigInteger left0 = values[update.left() + row * update.pitch()];
    BigInteger left1 = values[update.left() + row * update.pitch() + 1];
    for (int col = 0; col < update.cols(); col++) {
      BigInteger first = left0.multiply(values[update.top() + col]);
      BigInteger second = left1.multiply(values[update.top() + update.pitch() + col]);
      subtract(update.target() + row * update.pitch() + col, first.add(second));
    }
  }

  private void subtract(int index, BigInteger change) {
    values[index] = values[index].subtract(change).mod(modulus.value());
  }

  private BigInteger dot(Entries right, ProductShape shape, int row, int col) {
    BigInteger sum = BigInteger.ZERO;
    for (int term = 0; term < shape.terms(); term++) {
      BigInteger left = values[row * shape.rowStride() + term * shape.termStride()];
      sum = sum.add(left.multiply(right.get(term * shape.cols() + col)));
    }
    return sum.mod(modulus.value());
  }
}
