package dev.warpfit.kernels.block;

import java.util.List;

/**
 * P A = L U, where L has ones on its diagonal.
 *
 * @param factors L below the diagonal, and U on and above it
 * @param rowOrder row i of P A is row {@code rowOrder.get(i)} of A
 */
public record LuDecomposition(Matrix factors, List<Integer> rowOrder) implements AutoCloseable {
  public LuDecomposition {
    rowOrder = List.copyOf(rowOrder);
  }

  /** Frees the factors' device memory. */
  @Override
  public void close() {
    factors.close();
  }
}
