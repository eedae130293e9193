package dev.warpfit.profiler.sample;

/** What is tallied for each instruction that accesses global memory. */
enum Traffic {
  REQUESTS,
  ATOMIC_REQUESTS,
  /** Requests for a sector that their warp has not used lately. */
  MISSING_REQUESTS,
  UNCOALESCED_REQUESTS,
  LINES,
  UNCOALESCED_LINES,
  LOAD_LINES,
  LOAD_SECTORS,
  STORE_SECTORS,
  PARTIAL_STORE_SECTORS,
  LONE_STORE_SECTORS,
  NEW_LOAD_SECTORS,
  NEW_STORE_SECTORS,
  FAR_LOAD_SECTORS;

  /** Returns its row in a table of tallies, which is never stored. */
  @SuppressWarnings("EnumOrdinal")
  int row() {
    return ordinal();
  }
}
