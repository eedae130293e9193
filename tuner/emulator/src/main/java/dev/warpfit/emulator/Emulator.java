package dev.warpfit.emulator;

/** A module loaded into a memory. */
public final class Emulator {
  /** Loads a module. */
  public Emulator(PtxModule module, Memory memory) {}

  /** Returns a {@code __constant__} or {@code __device__} variable. */
  public Allocation symbol(String name) {
    throw new PtxException(0, "no variable is named " + name);
  }

  /** Frees the module's variables. */
  public void unload() {}

  /** Runs a launch to its end. */
  public Counters run(Launch launch, RunOptions options) {
    throw new UnsupportedOperationException("the executor is not written yet");
  }
}
