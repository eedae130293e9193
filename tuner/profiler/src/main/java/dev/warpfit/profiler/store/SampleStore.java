package dev.warpfit.profiler.store;

import dev.warpfit.Dim3;
import dev.warpfit.WarpfitException;
import dev.warpfit.hardware.GpuSpec;
import dev.warpfit.profiler.store.Database.Sql;
import dev.warpfit.profiler.timings.Timing;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;

/**
 * What a profiles directory remembers, by the hash of each kernel's source. Nothing is ever
 * removed, so going back to an earlier source finds its samples again. Safe from several threads.
 */
public final class SampleStore implements AutoCloseable {
  private final DirectoryLock lock;
  private final Database database;

  private SampleStore(DirectoryLock lock, Database database) {
    this.lock = lock;
    this.database = database;
  }

  /**
   * Opens or creates the store in a directory.
   *
   * @param onWait runs if another user of the directory has to finish first
   */
  public static SampleStore open(Path directory, Runnable onWait) {
    try {
      Files.createDirectories(directory);
      DirectoryLock lock = new DirectoryLock(directory, onWait);
      try {
        return new SampleStore(lock, new Database(directory));
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new WarpfitException("cannot keep samples in " + directory + ": " + e, e);
    }
  }

  /** Returns the part that belongs to one kernel. */
  public KernelRecords of(String sourceHash) {
    return new KernelRecords(database, sourceHash);
  }

  /** Keeps timings. Each replaces an earlier one of the same GPU, sizes and configuration. */
  public void saveTimings(String sourceHash, List<Timing> timings) {
    database.update(
        timings.stream()
            .map(
                timing ->
                    Sql.of(
                        "MERGE INTO timings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
                        sourceHash,
                        timing.gpu(),
                        Json.write(new TreeMap<>(timing.sizes())),
                        timing.block().x(),
                        timing.block().y(),
                        timing.block().z(),
                        Json.write(new TreeMap<>(timing.tunables())),
                        timing.kernel(),
                        timing.milliseconds()))
            .toList());
  }

  /** Keeps the figures of a GPU that was timed, in place of any earlier ones under its name. */
  public void saveGpu(GpuSpec gpu) {
    database.update(List.of(Sql.of("MERGE INTO gpus VALUES (?, ?)", gpu.name(), Json.write(gpu))));
  }

  /** Returns the GPUs that were timed, by name. */
  public List<GpuSpec> gpus() {
    return database.query(
        Sql.of("SELECT description FROM gpus ORDER BY name"),
        row -> Json.read(row.getString(1), GpuSpec.class));
  }

  /** Returns the timings of all GPUs, in an order that does not depend on how they were saved. */
  public List<Timing> timings(String sourceHash) {
    return database.query(
        Sql.of(
            "SELECT * FROM timings WHERE source_hash = ?"
                + " ORDER BY gpu, sizes, block_x, block_y, block_z, tunables",
            sourceHash),
        row ->
            new Timing(
                row.getString("gpu"),
                row.getString("kernel"),
                Json.readLongs(row.getString("sizes")),
                new Dim3(row.getInt("block_x"), row.getInt("block_y"), row.getInt("block_z")),
                Json.readLongs(row.getString("tunables")),
                row.getDouble("milliseconds")));
  }

  @Override
  public void close() {
    try (lock) {
      database.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
