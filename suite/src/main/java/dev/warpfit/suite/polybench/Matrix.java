package dev.warpfit.suite.polybench;

import dev.warpfit.BadInputException;

/** A row-major matrix of doubles, in which the references are computed. A vector is one column. */
final class Matrix {
  /** The entry at a row and a column. */
  interface Entries {
    double at(int row, int column);
  }

  private static final long MAX_ENTRIES = Integer.MAX_VALUE - 8;

  private final int rows;
  private final int columns;
  private final double[] values;

  private Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    values = new double[rows * columns];
  }

  static Matrix zeros(long rows, int columns) {
    if (rows > MAX_ENTRIES / columns) {
      throw new BadInputException(
          "a matrix of "
              + rows
              + " by "
              + columns
              + " does not fit a Java array; take a smaller n");
    }
    return new Matrix((int) rows, columns);
  }

  static Matrix of(long rows, int columns, Entries entries) {
    Matrix matrix = zeros(rows, columns);
    for (int row = 0; row < matrix.rows; row++) {
      for (int column = 0; column < columns; column++) {
        matrix.set(row, column, entries.at(row, column));
      }
    }
    return matrix;
  }

  double at(int row, int column) {
    return values[row * columns + column];
  }

  void set(int row, int column, double value) {
    values[row * columns + column] = value;
  }

  void add(int row, int column, double value) {
    values[row * columns + column] += value;
  }

  Matrix times(Matrix right) {
    Matrix product = zeros(rows, right.columns);
    for (int row = 0; row < rows; row++) {
      for (int k = 0; k < columns; k++) {
        double factor = at(row, k);
        for (int column = 0; column < right.columns; column++) {
          product.add(row, column, factor * right.at(k, column));
        }
      }
    }
    return product;
  }

  Matrix times(double factor) {
    return of(rows, columns, (row, column) -> factor * at(row, column));
  }

  Matrix plus(Matrix other) {
    return of(rows, columns, (row, column) -> at(row, column) + other.at(row, column));
  }

  Matrix transposed() {
    return of(columns, rows, (row, column) -> at(column, row));
  }

  /** Returns this matrix behind a row and a column of zeros, for indices that start at 1. */
  Matrix fromOne() {
    return of(rows + 1L, columns + 1, (i, j) -> i == 0 || j == 0 ? 0 : at(i - 1, j - 1));
  }

  float[] toFloats() {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  /**
   * Returns the largest difference from {@code actual}, over the largest entry or 1, the scale of
   * the inputs. A NaN anywhere gives NaN.
   */
  double errorOf(float[] actual) {
    double difference = 0;
    double scale = 1;
    for (int i = 0; i < values.length; i++) {
      difference = Math.max(difference, Math.abs(values[i] - actual[i]));
      scale = Math.max(scale, Math.abs(values[i]));
    }
    return difference / scale;
  }
}
