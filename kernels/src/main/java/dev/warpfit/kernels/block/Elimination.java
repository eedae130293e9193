package dev.warpfit.kernels.block;

import dev.warpfit.kernels.block.Entries.Line;
import dev.warpfit.kernels.block.Entries.Update;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * LU decomposition with row pivoting, two columns a step so that the trailing update can use
 * Winograd's identity (Zamarashkin and Zheltkov). It works on its own copy of the matrix, to which
 * the identity is joined on the right when the inverse is wanted.
 *
 * <p>The host picks and inverts the pivots: one modular inverse is far quicker there than on a
 * single GPU thread.
 */
final class Elimination implements AutoCloseable {
  private final Modulus modulus;
  private final int n;
  private final int pitch;
  private final Entries work;
  private final List<Integer> rowOrder = new ArrayList<>();
  private final List<BigInteger> inversePivots = new ArrayList<>();
  private BigInteger determinant = BigInteger.ONE;

  Elimination(Modulus modulus, Entries source, int n, boolean withIdentity) {
    this.modulus = modulus;
    this.n = n;
    pitch = withIdentity ? 2 * n : n;
    // A spare row at the end is the room in which rows are swapped.
    work = source.zeros((n + 1) * pitch);
    IntStream.range(0, n).forEach(rowOrder::add);
    try {
      for (int row = 0; row < n; row++) {
        source.copy(row * n, work, at(row, 0), n);
        if (withIdentity) {
          work.setOne(at(row, n + row));
        }
      }
      decompose();
    } catch (RuntimeException | Error e) {
      work.close();
      throw e;
    }
  }

  BigInteger determinant() {
    return determinant;
  }

  List<Integer> rowOrder() {
    return rowOrder;
  }

  /** Returns L below the diagonal, and U on and above it. */
  Entries factors() {
    requireRegular();
    return squareAt(0);
  }

  /** Solves U X = L^-1 P from the bottom up, two rows a step. It needs the joined identity. */
  Entries inverse() {
    requireRegular();
    for (int c = n - 1; c >= 0; c -= 2) {
      work.scale(rowFrom(c, n), inversePivots.get(c));
      if (c >= 1) {
        work.subtractMultiple(rowFrom(c - 1, n), rowFrom(c, n), at(c - 1, c));
        work.scale(rowFrom(c - 1, n), inversePivots.get(c - 1));
      }
      if (c >= 2) {
        work.update(new Update(pitch, at(0, n), at(0, c - 1), at(c - 1, n), c - 1, n));
      }
    }
    return squareAt(n);
  }

  @Override
  public void close() {
    work.close();
  }

  private void decompose() {
    for (int c = 0; c < n; c += 2) {
      if (!pivot(c) || c + 1 == n) {
        return;
      }
      work.subtractMultiple(columnFrom(c + 1, c + 1), columnFrom(c + 1, c), at(c, c + 1));
      if (!pivot(c + 1)) {
        return;
      }
      int next = c + 2;
      if (next < pitch) {
        work.subtractMultiple(rowFrom(c + 1, next), rowFrom(c, next), at(c + 1, c));
      }
      if (next < n) {
        work.update(
            new Update(pitch, at(next, next), at(next, c), at(c, next), n - next, pitch - next));
      }
    }
  }

  /** Swaps up the first row that is not zero in column c, and returns whether there is one. */
  private boolean pivot(int c) {
    for (int row = c; row < n; row++) {
      BigInteger pivot = work.get(at(row, c));
      if (pivot.signum() != 0) {
        if (row != c) {
          swapRows(c, row);
        }
        determinant = modulus.multiply(determinant, row == c ? pivot : pivot.negate());
        inversePivots.add(modulus.invert(pivot));
        if (c + 1 < n) {
          work.scale(columnFrom(c + 1, c), inversePivots.get(c));
        }
        return true;
      }
    }
    determinant = BigInteger.ZERO;
    return false;
  }

  private void swapRows(int first, int second) {
    work.copy(at(first, 0), work, at(n, 0), pitch);
    work.copy(at(second, 0), work, at(first, 0), pitch);
    work.copy(at(n, 0), work, at(second, 0), pitch);
    Collections.swap(rowOrder, first, second);
  }

  private void requireRegular() {
    if (inversePivots.size() < n) {
      throw new SingularMatrixException(inversePivots.size());
    }
  }

  private Entries squareAt(int firstCol) {
    Entries square = work.zeros(n * n);
    for (int row = 0; row < n; row++) {
      work.copy(at(row, firstCol), square, row * n, n);
    }
    return square;
  }

  private Line rowFrom(int row, int col) {
    return new Line(at(row, col), 1, pitch - col);
  }

  private Line columnFrom(int row, int col) {
    return new Line(at(row, col), pitch, n - row);
  }

  private int at(int row, int col) {
    return row * pitch + col;
  }
}
