package dev.warpfit.emulator;

/** What an instruction does to memory. */
public enum AccessKind {
  LOAD,
  STORE,
  ATOMIC
}
