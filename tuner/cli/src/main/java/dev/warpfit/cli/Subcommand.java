package dev.warpfit.cli;

/**
 * A picocli command that {@link Main} finds through {@link java.util.ServiceLoader}. It prints
 * results to its command line's {@code getOut()}, all else to {@code getErr()}, and fails by
 * throwing a {@link dev.warpfit.WarpfitException}.
 */
public interface Subcommand extends Runnable {
  /** Returns the command that this one goes under, such as {@code run}; empty for the top level. */
  default String parent() {
    return "";
  }
}
