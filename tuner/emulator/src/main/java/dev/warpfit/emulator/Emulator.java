package dev.warpfit.emulator;

import dev.warpfit.emulator.machine.Grid;
import dev.warpfit.emulator.machine.Program;

/** A module loaded into a memory. Several threads may run launches on it at once. */
public final class Emulator {
  private final PtxModule module;
  private final Memory memory;
  private final ModuleVariables variables;

  /** Loads a module, which allocates its variables. {@link Memory#reset} resets those too. */
  public Emulator(PtxModule module, Memory memory) {
    this.module = module;
    this.memory = memory;
    variables = new ModuleVariables(module.tree(), memory);
  }

  /**
   * Returns a {@code __constant__} or {@code __device__} variable, by its name in the PTX or the
   * source.
   *
   * @throws PtxException if there is none
   */
  public Allocation symbol(String name) {
    return variables
        .find(name)
        .orElseThrow(
            () ->
                new PtxException(
                    0,
                    "no variable is named " + name + "; the variables are " + variables.names()));
  }

  /** Frees the module's variables. */
  public void unload() {
    variables.free();
  }

  /**
   * Runs a launch to its end.
   *
   * @throws KernelFault if the launch is invalid, or the kernel does something wrong
   * @throws PtxException if the kernel uses something that the emulator does not run
   */
  public Counters run(Launch launch, RunOptions options) {
    Program program = module.program(launch.entry());
    return new Grid(program, launch, options, memory.heap(), variables::address).run();
  }
}
