package dev.warpfit.emulator;

import dev.warpfit.emulator.machine.Program;
import dev.warpfit.emulator.syntax.ModuleTree;
import dev.warpfit.emulator.syntax.Parser;
import dev.warpfit.emulator.syntax.Routine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Parsed PTX. It is immutable, and any number of threads and emulators may share it. */
public final class PtxModule {
  private final ModuleTree tree;
  private final Map<String, Kernel> kernels = new LinkedHashMap<>();

  private PtxModule(ModuleTree tree) {
    this.tree = tree;
    for (Routine routine : tree.routines().values()) {
      if (routine.isKernel()) {
        kernels.put(routine.name(), new Kernel(tree, routine));
      }
    }
  }

  /**
   * Parses PTX text. A kernel's instructions are looked at only when it is used, so one that the
   * emulator cannot run does not spoil the others.
   *
   * @throws PtxException if the text is malformed
   */
  public static PtxModule parse(String ptx) {
    return new PtxModule(Parser.parse(ptx));
  }

  ModuleTree tree() {
    return tree;
  }

  /** Returns the kernels in the order of the text. */
  public List<Entry> entries() {
    return List.copyOf(kernels.values());
  }

  /**
   * Returns the kernel with this name in the PTX.
   *
   * @throws PtxException if there is none, or it uses something that the emulator does not run
   */
  public Entry entry(String name) {
    Kernel kernel = kernels.get(name);
    if (kernel == null) {
      throw new PtxException(
          0, "no kernel is named " + name + "; the kernels are " + kernels.keySet());
    }
    kernel.program();
    return kernel;
  }

  Program program(Entry entry) {
    Kernel kernel = kernels.get(entry.name());
    if (kernel == null || !kernel.equals(entry)) {
      throw new IllegalArgumentException(entry.name() + " belongs to another module");
    }
    return kernel.program();
  }
}
