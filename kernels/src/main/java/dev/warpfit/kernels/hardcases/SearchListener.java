package dev.warpfit.kernels.hardcases;

/** Follows a search, on the thread that started it. Throwing an exception ends the search. */
@FunctionalInterface
public interface SearchListener {
  /** Takes the next case, in ascending order of input. */
  void found(HardCase hardCase);

  /**
   * Learns that every case below {@code next} has been reported, and none from there on. A search
   * that starts at {@code next} finds the rest.
   */
  default void reached(double next) {}
}
