package dev.warpfit.emulator;

import dev.warpfit.emulator.link.Linker;
import dev.warpfit.emulator.machine.Program;
import dev.warpfit.emulator.syntax.ModuleTree;
import dev.warpfit.emulator.syntax.Routine;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An entry of a module, which is decoded when it is first needed. */
final class Kernel implements Entry {
  private final ModuleTree module;
  private final Routine routine;
  private @Nullable Program program;

  Kernel(ModuleTree module, Routine routine) {
    this.module = module;
    this.routine = routine;
  }

  synchronized Program program() {
    if (program == null) {
      program = Linker.link(module, routine);
    }
    return program;
  }

  @Override
  public String name() {
    return routine.name();
  }

  @Override
  public List<Parameter> parameters() {
    return routine.parameters().stream()
        .map(p -> new Parameter(p.name(), p.type().toString(), (int) p.bytes(), p.alignment()))
        .toList();
  }

  @Override
  public Optional<Extent> maxThreads() {
    return routine.maxThreads();
  }

  @Override
  public Optional<Extent> requiredThreads() {
    return routine.requiredThreads();
  }

  @Override
  public int staticSharedBytes() {
    return program().staticSharedBytes();
  }

  @Override
  public boolean warpsCooperate() {
    return program().warpsCooperate();
  }

  @Override
  public List<Site> sites() {
    return program().sites();
  }

  @Override
  public String toString() {
    return name();
  }
}
