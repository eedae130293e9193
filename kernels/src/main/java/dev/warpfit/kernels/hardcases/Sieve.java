package dev.warpfit.kernels.hardcases;

import java.util.Optional;

/** Narrows a block down to its candidates. Safe to call from several threads. */
interface Sieve extends AutoCloseable {
  /** The most candidates of one block. It bounds the memory of a search. */
  int CAPACITY = 4096;

  /** Returns the candidates' offsets in ascending order, or nothing if there are too many. */
  Optional<long[]> candidates(Block block);

  @Override
  default void close() {}
}
