package dev.warpfit.profiler.timings;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads a CSV table, a Kernel Tuner cache or T4 results, plain or gzipped. */
public final class TimingFiles {
  private TimingFiles() {}

  /** Returns the file's timings under the file's own names. There is at least one. */
  public static List<Timing> read(Path path) {
    return open(path).timings();
  }

  /** Returns the file's timings with all else that it says of them. */
  public static TimingFile open(Path path) {
    TimingFile file;
    try (TimingStream stream = TimingStream.open(path)) {
      file = stream.startsJson() ? TuningResults.read(path, stream) : table(path, stream);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + path + ": " + e.getMessage(), e);
    }
    if (file.timings().isEmpty()) {
      throw new BadInputException(
          path
              + " holds no timings"
              + (file.failed() > 0 ? ": all " + file.failed() + " configurations failed" : "")
              + (file.cutOff() ? "; it is cut off" : ""));
    }
    return file;
  }

  private static TimingFile table(Path path, TimingStream stream) throws IOException {
    String text = TextFiles.decode(stream.readAllBytes(), path.toString());
    if (stream.cutOff()) {
      text = text.substring(0, text.lastIndexOf('\n') + 1);
    }
    return TimingTable.read(path, text, stream.cutOff());
  }
}
