package dev.warpfit.profiler.draft;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.draft.CudaSource.Kernel;
import dev.warpfit.profiler.text.TextFiles;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drafts a description from a kernel's signature and its use of thread indices. */
public final class Drafts {
  /** What starts each comment on a value that the source does not state. */
  public static final String GUESS = "# GUESS: ";

  private static final int MAX_BYTES = 16 << 20;

  private Drafts() {}

  /**
   * Returns the text of a description.
   *
   * @param kernelName the kernel to describe, or null for the file's first
   * @param directory where the description is to lie
   */
  public static String of(Path source, @Nullable String kernelName, Path directory) {
    CudaSource cuda = new CudaSource(TextFiles.read(source, MAX_BYTES));
    List<Kernel> kernels = cuda.kernels();
    if (kernels.isEmpty()) {
      throw new BadInputException(source + ": defines no __global__ function");
    }
    List<String> names = kernels.stream().map(Kernel::name).toList();
    int index =
        kernelName == null
            ? 0
            : names.indexOf(kernelName.replaceFirst("<.*", "").replaceFirst(".*::", ""));
    if (index < 0) {
      throw new BadInputException(
          source
              + " has no kernel \""
              + kernelName
              + "\"; its kernels are "
              + String.join(", ", names));
    }
    Path relative =
        directory.toAbsolutePath().normalize().relativize(source.toAbsolutePath().normalize());
    List<String> others = kernelName == null ? names.subList(1, names.size()) : List.of();
    return new Draft(cuda, kernels.get(index), kernelName == null ? names.get(0) : kernelName)
        .text(relative, others);
  }
}
