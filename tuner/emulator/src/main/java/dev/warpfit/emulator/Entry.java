package dev.warpfit.emulator;

import java.util.List;
import java.util.Optional;

/** A kernel of a {@link PtxModule}. */
public interface Entry {
  /** Returns its name in the PTX, mangled unless it is {@code extern "C"}. */
  String name();

  /** Returns its parameters in order. */
  List<Parameter> parameters();

  /**
   * Returns its {@code .maxntid}, which {@code __launch_bounds__} sets. The product is the limit.
   */
  Optional<Extent> maxThreads();

  /** Returns its {@code .reqntid}, the only block that it accepts. */
  Optional<Extent> requiredThreads();

  /** Returns the bytes of the fixed-size shared arrays that it and its callees use. */
  int staticSharedBytes();

  /** Returns whether it or a callee has a block barrier or uses shared memory. */
  boolean warpsCooperate();

  /** Returns its instructions in program order, followed by those of its callees. */
  List<Site> sites();
}
