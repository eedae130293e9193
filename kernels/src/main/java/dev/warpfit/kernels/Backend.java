package dev.warpfit.kernels;

/** Where operations run: on the CPU, or on a GPU through the launcher. */
public final class Backend implements AutoCloseable {
  private static final Backend CPU = new Backend();

  private Backend() {}

  /** Returns the CPU. */
  public static Backend cpu() {
    return CPU;
  }

  /** Returns whether operations run as Java code rather than as CUDA kernels. */
  public boolean isCpu() {
    return true;
  }

  @Override
  public void close() {}
}
