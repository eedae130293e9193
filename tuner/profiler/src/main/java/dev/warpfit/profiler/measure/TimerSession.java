package dev.warpfit.profiler.measure;

import dev.warpfit.WarpfitException;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.compile.CubinFiles;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.measure.Reply.Kind;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramFile;
import dev.warpfit.program.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One kernel's timing processes, one after another, and the directory that hands them its code. */
final class TimerSession implements AutoCloseable {
  private final KernelDescription description;
  private final Program program;
  private final GpuSpec gpu;
  private final Path directory;
  private boolean codeWritten;
  private @Nullable TimerProcess process;

  TimerSession(KernelDescription description, Program program, GpuSpec gpu) {
    this.description = description;
    this.program = program;
    this.gpu = gpu;
    try {
      directory = Files.createTempDirectory("warpfit-timer");
    } catch (IOException e) {
      throw new WarpfitException("cannot create a temporary directory: " + e, e);
    }
  }

  Reply time(int candidate, long[] sizes, Duration limit) {
    if (!codeWritten) {
      ProgramFile.write(program, Programs.fileOf(description.name(), directory));
      CubinFiles.write(program, architecturesThatFit(), directory);
      codeWritten = true;
    }
    if (process == null) {
      process = TimerProcess.start(description, directory);
    }
    Reply reply = process.time(candidate, sizes, limit);
    if (reply.kind() != Kind.TIME && reply.kind() != Kind.REFUSED) {
      process.close();
      process = null;
    }
    return reply;
  }

  /** Machine code runs on its own major architecture, from its minor one up. */
  private List<Integer> architecturesThatFit() {
    int capability = gpu.computeCapability();
    return Catalogue.architectures().stream()
        .filter(built -> built <= capability && built / 10 == capability / 10)
        .max(Comparator.naturalOrder())
        .stream()
        .toList();
  }

  @Override
  public void close() {
    if (process != null) {
      process.close();
    }
    try (Stream<Path> tree = Files.walk(directory)) {
      tree.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      throw new WarpfitException("cannot remove " + directory + ": " + e, e);
    }
  }
}
