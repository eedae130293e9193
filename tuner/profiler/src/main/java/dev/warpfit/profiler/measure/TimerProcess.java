package dev.warpfit.profiler.measure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;

import dev.warpfit.NoGpuException;
import dev.warpfit.WarpfitException;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.measure.Reply.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** The parent's end of one {@link TimerMain}. */
final class TimerProcess implements AutoCloseable {
  /** The driver may have to compile every variant's PTX. */
  private static final Duration START_LIMIT = Duration.ofMinutes(10);

  private static final int EXIT_SECONDS = 10;

  private final Process process;
  private final PrintWriter requests;
  private final BlockingQueue<Reply> replies = new LinkedBlockingQueue<>();

  private TimerProcess(Process process) {
    this.process = process;
    requests = new PrintWriter(process.getOutputStream(), true, UTF_8);
  }

  /** Starts a process, and waits until it has loaded the kernel. */
  static TimerProcess start(KernelDescription description, Path programs) {
    ProcessBuilder builder =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:ErrorFile=" + programs.resolve("crash.log"),
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                TimerMain.class.getName(),
                description.name(),
                description.file().toUri().toASCIIString(),
                programs.toString())
            .redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    TimerProcess timer;
    try {
      timer = new TimerProcess(builder.start());
    } catch (IOException e) {
      throw new WarpfitException("cannot start the timing process: " + e.getMessage(), e);
    }
    Thread listener = new Thread(timer::listen, "warpfit-timer");
    listener.setDaemon(true);
    listener.start();
    Reply first = timer.await(START_LIMIT);
    if (first.kind() != Kind.READY) {
      timer.close();
      throw first.kind() == Kind.NO_GPU
          ? new NoGpuException(first.text())
          : new WarpfitException("cannot time " + description.name() + ": " + first.text());
    }
    return timer;
  }

  Reply time(int candidate, long[] sizes, Duration limit) {
    requests.println(
        candidate + Arrays.stream(sizes).mapToObj(size -> " " + size).collect(joining()));
    return await(limit);
  }

  @Override
  public void close() {
    requests.close();
    try {
      process.waitFor(EXIT_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      process.destroyForcibly();
    }
  }

  private Reply await(Duration limit) {
    try {
      Reply reply = replies.poll(limit.toMillis(), MILLISECONDS);
      if (reply != null) {
        return reply;
      }
      process.destroyForcibly();
      return new Reply(Kind.FAILED, "it did not end within " + limit.toSeconds() + " s");
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new WarpfitException("timing was interrupted", e);
    }
  }

  private void listen() {
    String clue = "";
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        Optional<Reply> reply = Reply.parse(line);
        reply.ifPresent(replies::add);
        if (reply.isEmpty() && line.matches("(Exception|Error|#  SIG).*")) {
          clue = ": " + line;
        }
      }
      clue = " with status " + process.onExit().join().exitValue() + clue;
    } catch (IOException e) {
      clue = ": " + e.getMessage();
    }
    replies.add(new Reply(Kind.FAILED, "the timing process ended" + clue));
  }
}
