package dev.warpfit.kernels.fft;

import dev.warpfit.BadInputException;
import java.math.BigInteger;

/** An immutable vector of residues. It stays on its field's GPU, if any, until it is closed. */
public final class FermatVector implements AutoCloseable {
  private final Residues residues;
  private final Storage storage;
  private volatile boolean closed;

  FermatVector(Residues residues, Storage storage) {
    this.residues = residues;
    this.storage = storage;
  }

  /** Returns the number of entries. */
  public int length() {
    return storage.length();
  }

  /** Returns the entries, each in [0, p). */
  public BigInteger[] toBigIntegers() {
    return residues.toBigIntegers(open().entries());
  }

  /** Returns the digits as {@link FermatField#vector(long[])} takes them. */
  public long[] toPacked() {
    return residues.toPacked(open().entries());
  }

  /** Frees the memory on the GPU. Closing twice is harmless. */
  @Override
  public void close() {
    closed = true;
    storage.close();
  }

  /** Returns the digits to the field that made this vector. */
  Storage storageFor(Residues owner) {
    if (!owner.equals(residues)) {
      throw new BadInputException("the vector belongs to another FermatField");
    }
    return open();
  }

  private Storage open() {
    if (closed) {
      throw new BadInputException("the vector has been closed");
    }
    return storage;
  }
}
