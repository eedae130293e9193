package dev.warpfit;

import org.jspecify.annotations.Nullable;

/** There is no usable GPU or driver. */
public class NoGpuException extends WarpfitException {
  private static final long serialVersionUID = 1L;

  public NoGpuException(String message) {
    super(message);
  }

  public NoGpuException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
