package dev.warpfit.kernels.block;

import dev.warpfit.BadInputException;

/** The determinant is zero, so there is no inverse and no LU decomposition with a regular U. */
public final class SingularMatrixException extends BadInputException {
  private static final long serialVersionUID = 1L;

  SingularMatrixException(int column) {
    super(
        "the matrix is singular: column "
            + column
            + (column == 0 ? " is zero" : " is a combination of the columns before it")
            + " (counting from 0)");
  }
}
