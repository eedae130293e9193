package dev.warpfit;

import org.jspecify.annotations.Nullable;

/** A failure whose message names the cause and can be shown to a user as it is. */
public class WarpfitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public WarpfitException(String message) {
    super(message);
  }

  public WarpfitException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
