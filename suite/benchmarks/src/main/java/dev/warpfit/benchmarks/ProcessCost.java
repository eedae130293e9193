package dev.warpfit.benchmarks;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** The wall time of a process, and the most memory that it held by Linux's own account. */
record ProcessCost(double seconds, long peakMegabytes) {
  private static final int POLL_MILLIS = 20;

  static ProcessCost of(String... command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT)
            .start();
    long peakKibibytes = 0;
    while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
      peakKibibytes = Math.max(peakKibibytes, highWaterMark(process));
    }
    if (process.exitValue() != 0) {
      throw new IOException(command[0] + " exited with " + process.exitValue());
    }
    return new ProcessCost((System.nanoTime() - start) / 1e9, peakKibibytes * 1024 / 1_000_000);
  }

  private static long highWaterMark(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", String.valueOf(process.pid()), "status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException justEnded) {
      return 0;
    }
  }
}
