package dev.warpfit;

import org.jspecify.annotations.Nullable;

/** A file, argument or size that the caller has to correct. */
public class BadInputException extends WarpfitException {
  private static final long serialVersionUID = 1L;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
