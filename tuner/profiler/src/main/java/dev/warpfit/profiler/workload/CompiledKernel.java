package dev.warpfit.profiler.workload;

import dev.warpfit.BadInputException;
import dev.warpfit.emulator.Entry;
import dev.warpfit.emulator.PtxException;
import dev.warpfit.emulator.PtxModule;
import dev.warpfit.profiler.compile.Signatures;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.program.Variant;

/** A compiled variant of a kernel, parsed for the emulator. */
public record CompiledKernel(Variant variant, PtxModule module, Entry entry) {
  /** Parses the variant, and checks that the description's arguments are the kernel's. */
  public static CompiledKernel of(KernelDescription description, Variant variant) {
    try {
      PtxModule module = PtxModule.parse(variant.ptx());
      Entry entry = module.entry(variant.entry());
      Signatures.check(description, entry);
      return new CompiledKernel(variant, module, entry);
    } catch (PtxException e) {
      throw new BadInputException(description.name() + ": " + e.getMessage(), e);
    }
  }
}
