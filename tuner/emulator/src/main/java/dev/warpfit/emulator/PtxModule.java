package dev.warpfit.emulator;

import java.util.List;

/** Parsed PTX. It is immutable, and any number of threads and emulators may share it. */
public final class PtxModule {
  private PtxModule() {}

  /** Parses PTX text. */
  public static PtxModule parse(String ptx) {
    throw new UnsupportedOperationException("the PTX parser is not written yet");
  }

  /** Returns the kernels in the order of the text. */
  public List<Entry> entries() {
    return List.of();
  }

  /** Returns the kernel with this name in the PTX. */
  public Entry entry(String name) {
    throw new PtxException(0, "no kernel is named " + name);
  }
}
