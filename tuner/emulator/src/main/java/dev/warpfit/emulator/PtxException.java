package dev.warpfit.emulator;

/** PTX that is malformed, or that uses something the emulator does not run. */
public final class PtxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  /** Creates an exception about a line, or about the whole module when {@code line} is 0. */
  public PtxException(int line, String problem) {
    super(line > 0 ? "PTX line " + line + ": " + problem : problem);
    this.line = line;
  }

  /** Returns the line of the PTX text, from 1, or 0 when no one line is at fault. */
  public int line() {
    return line;
  }
}
