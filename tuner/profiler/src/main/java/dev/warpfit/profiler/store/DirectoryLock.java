package dev.warpfit.profiler.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Lets one user at a time into a profiles directory. The system drops the lock when its process
 * dies, so none is ever stale.
 */
final class DirectoryLock implements AutoCloseable {
  /** File locks belong to the whole process, so its threads queue here first. */
  private static final Map<Path, Semaphore> IN_PROCESS = new ConcurrentHashMap<>();

  private final Semaphore turn;
  private final FileChannel channel;

  /** Waits for the lock, and says so if it has to. */
  DirectoryLock(Path directory, Runnable onWait) throws IOException {
    Path file = directory.toRealPath().resolve("samples.lock");
    turn = IN_PROCESS.computeIfAbsent(file, key -> new Semaphore(1));
    if (!turn.tryAcquire()) {
      onWait.run();
      turn.acquireUninterruptibly();
    }
    FileChannel opened = null;
    try {
      opened = FileChannel.open(file, CREATE, WRITE);
      if (opened.tryLock() == null) {
        onWait.run();
        opened.lock();
      }
      channel = opened;
    } catch (IOException | RuntimeException e) {
      turn.release();
      if (opened != null) {
        opened.close();
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      turn.release();
    }
  }
}
