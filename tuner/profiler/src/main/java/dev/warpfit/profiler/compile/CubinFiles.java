package dev.warpfit.profiler.compile;

import dev.warpfit.WarpfitException;
import dev.warpfit.device.Cubins;
import dev.warpfit.program.Program;
import dev.warpfit.program.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Puts a program's machine code where the launcher looks, for drivers that refuse its PTX. */
public final class CubinFiles {
  private CubinFiles() {}

  /**
   * Writes the cubins that the directory of programs lacks, and returns the files of all. A compute
   * capability at which profiling did not compile a variant gets none, and is left to the PTX.
   */
  public static List<Path> write(
      Program program, Collection<Integer> computeCapabilities, Path programs) {
    List<Path> files = new ArrayList<>();
    for (int index = 0; index < program.variants().size(); index++) {
      Variant variant = program.variants().get(index);
      for (int capability : computeCapabilities) {
        if (variant.resources().containsKey(capability)) {
          Path file = programs.resolve(Cubins.path(program, index, capability));
          if (!Files.exists(file)) {
            writeWhole(Compiler.cubin(variant, capability), file);
          }
          files.add(file);
        }
      }
    }
    return files;
  }

  /** The driver takes a cubin without its length, so it must never be given part of one. */
  private static void writeWhole(byte[] cubin, Path file) {
    Path partial = file.resolveSibling(file.getFileName() + ".partial");
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      Files.move(Files.write(partial, cubin), file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new WarpfitException("cannot write " + file + ": " + e, e);
    }
  }
}
