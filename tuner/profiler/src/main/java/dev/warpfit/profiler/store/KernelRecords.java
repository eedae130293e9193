package dev.warpfit.profiler.store;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.sample.Count;
import dev.warpfit.profiler.sample.Sample;
import dev.warpfit.profiler.sample.Sampler;
import dev.warpfit.profiler.store.Database.RowReader;
import dev.warpfit.profiler.store.Database.Sql;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.program.Variant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The stored work of one kernel. Each method returns what an earlier run found, or else does the
 * work and commits it, so an interrupted run loses only what was in hand.
 */
public final class KernelRecords {
  private static final String OF_KEY = " WHERE source_hash = ? AND method = ? AND ";

  private final Database database;
  private final String hash;

  KernelRecords(Database database, String hash) {
    this.database = database;
    this.hash = hash;
  }

  public Variant variant(Map<String, Long> macros, Supplier<Variant> compile) {
    String key = Json.write(new TreeMap<>(macros));
    List<Variant> stored =
        database.query(
            Sql.of("SELECT variant FROM variants WHERE source_hash = ? AND macros = ?", hash, key),
            row -> Json.read(row.getString(1), Variant.class));
    if (!stored.isEmpty()) {
      return stored.get(0);
    }
    Variant variant = compile.get();
    database.update(
        List.of(Sql.of("MERGE INTO variants VALUES (?, ?, ?)", hash, key, Json.write(variant))));
    return variant;
  }

  /** Returns a decision that holds for the whole kernel, of which there is one of each type. */
  public <T> T plan(Class<T> type, Supplier<T> decide) {
    String part = type.getSimpleName();
    List<T> stored =
        select("plan FROM plans", "part = ?", part, row -> Json.read(row.getString(1), type));
    if (!stored.isEmpty()) {
      return stored.get(0);
    }
    T plan = decide.get();
    database.update(List.of(merge("plans", part, Json.write(plan))));
    return plan;
  }

  /** Returns why a configuration is unsafe, if it is. */
  public Optional<String> verdict(Configuration configuration, Supplier<Optional<String>> check) {
    String key = configuration.toString();
    List<String> stored =
        select("rejection FROM verdicts", "configuration = ?", key, row -> row.getString(1));
    if (!stored.isEmpty()) {
      return Optional.of(stored.get(0)).filter(reason -> !reason.isEmpty());
    }
    Optional<String> rejection = check.get();
    database.update(List.of(merge("verdicts", key, rejection.orElse(""))));
    return rejection;
  }

  /** Overrules a configuration's verdict, as when it faults on a GPU. */
  public void reject(Configuration configuration, String reason) {
    database.update(List.of(merge("verdicts", configuration.toString(), reason)));
  }

  public List<Sample> samples(Configuration configuration, Supplier<List<Sample>> take) {
    String key = configuration.toString();
    List<Sample> stored =
        select(
            "sizes, misaligned, counts FROM samples",
            "configuration = ? ORDER BY position",
            key,
            row ->
                new Sample(
                    new Sizes(Json.readLongs(row.getString(1))),
                    row.getString(2),
                    Json.read(row.getString(3), new TypeReference<Map<Count, Double>>() {})));
    if (!stored.isEmpty()) {
      return stored;
    }
    List<Sample> samples = take.get();
    database.update(
        IntStream.range(0, samples.size()).mapToObj(i -> merge(key, i, samples.get(i))).toList());
    return samples;
  }

  private <T> List<T> select(String what, String condition, String key, RowReader<T> reader) {
    return database.query(
        Sql.of("SELECT " + what + OF_KEY + condition, hash, Sampler.METHOD, key), reader);
  }

  private Sql merge(String table, String key, String value) {
    return Sql.of("MERGE INTO " + table + " VALUES (?, ?, ?, ?)", hash, Sampler.METHOD, key, value);
  }

  private Sql merge(String configuration, int position, Sample sample) {
    return Sql.of(
        "MERGE INTO samples VALUES (?, ?, ?, ?, ?, ?, ?)",
        hash,
        Sampler.METHOD,
        configuration,
        position,
        Json.write(sample.sizes().values()),
        sample.misaligned(),
        Json.write(sample.counts()));
  }
}
