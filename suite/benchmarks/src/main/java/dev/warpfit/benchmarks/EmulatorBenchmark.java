package dev.warpfit.benchmarks;

import dev.warpfit.emulator.Allocation;
import dev.warpfit.emulator.Contents;
import dev.warpfit.emulator.Emulator;
import dev.warpfit.emulator.Entry;
import dev.warpfit.emulator.Extent;
import dev.warpfit.emulator.Launch;
import dev.warpfit.emulator.Memory;
import dev.warpfit.emulator.PtxModule;
import dev.warpfit.emulator.RunOptions;
import dev.warpfit.profiler.compile.Compiler;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.program.Variant;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Compares emulated gemm with the same loop nest from {@code gcc -O2} without vectorisation. Rounds
 * alternate, the fastest of each kind counts, and every result must equal that of the C program.
 * Exits with 1 if a target is missed. It needs two idle cores.
 */
public final class EmulatorBenchmark {
  /** A multiple of every block, with rows that do not collide in the host's cache. */
  private static final int N = 288;

  private static final int ROUNDS = 12;
  private static final List<Extent> BLOCKS = List.of(new Extent(32, 8, 1), new Extent(16, 16, 1));
  private static final double MAX_SLOWDOWN = 10;
  private static final double MAX_COUNTING_SLOWDOWN = 30;
  private static final double MIN_TWO_CORE_SPEEDUP = 1.7;

  private final Memory memory = new Memory();
  private final Allocation c = matrix("c", 13);
  private final List<byte[]> arguments =
      List.of(
          bytes(8).putLong(matrix("a", 7).address()).array(),
          bytes(8).putLong(matrix("b", 11).address()).array(),
          bytes(8).putLong(c.address()).array(),
          bytes(4).putFloat(2).array(),
          bytes(4).putFloat(3).array(),
          bytes(4).putInt(N).array());
  private final Emulator emulator;
  private final Entry entry;

  private EmulatorBenchmark(Variant gemm) {
    PtxModule module = PtxModule.parse(gemm.ptx());
    entry = module.entry(gemm.entry());
    emulator = new Emulator(module, memory);
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Locale.setDefault(Locale.ROOT);
    Path description =
        Path.of(System.getProperty("warpfit.root", "."), "suite/src/main/cuda/polybench/gemm.toml");
    EmulatorBenchmark benchmark =
        new EmulatorBenchmark(Compiler.compile(Descriptions.read(description), Map.of()));
    boolean met = true;
    try (NativeHarness host =
        new NativeHarness(NativeHarness.compile("gemm", "-fno-tree-vectorize"), N)) {
      for (Extent block : BLOCKS) {
        met &= benchmark.compare(host, block);
      }
    }
    System.exit(met ? 0 : 1);
  }

  private boolean compare(NativeHarness host, Extent block) throws IOException {
    Launch launch =
        new Launch(entry, new Extent(N / block.x(), N / block.y(), 1), block, 0, arguments);
    RunOptions bare = RunOptions.DEFAULT.withCounting(false);
    double compiled = Double.MAX_VALUE;
    double plain = Double.MAX_VALUE;
    double counting = Double.MAX_VALUE;
    double parallel = Double.MAX_VALUE;
    for (int round = 0; round < ROUNDS; round++) {
      NativeHarness.Round reference = host.round();
      long checksum = reference.result().longValueExact();
      compiled = Math.min(compiled, (double) reference.nanoseconds() / 1e6);
      plain = Math.min(plain, milliseconds(launch, bare, checksum));
      counting = Math.min(counting, milliseconds(launch, RunOptions.DEFAULT, checksum));
      parallel = Math.min(parallel, milliseconds(launch, bare.withWorkers(2), checksum));
    }
    System.out.printf("gemm, n = %d, block %s, measured here%n", N, block);
    System.out.printf("  %-22s %7.1f ms%n", "gcc -O2", compiled);
    boolean met =
        row("emulated", plain, plain / compiled, "x gcc", plain <= MAX_SLOWDOWN * compiled);
    met &=
        row(
            "with all counters",
            counting,
            counting / compiled,
            "x gcc",
            counting <= MAX_COUNTING_SLOWDOWN * compiled);
    met &=
        row(
            "on two cores",
            parallel,
            plain / parallel,
            "x as fast",
            plain >= MIN_TWO_CORE_SPEEDUP * parallel);
    return met;
  }

  private static boolean row(
      String what, double milliseconds, double ratio, String unit, boolean met) {
    System.out.printf(
        "  %-22s %7.1f ms %6.2f %-10s target %s%n",
        what, milliseconds, ratio, unit, met ? "met" : "MISSED");
    return met;
  }

  private double milliseconds(Launch launch, RunOptions options, long expectedChecksum) {
    memory.reset();
    long start = System.nanoTime();
    emulator.run(launch, options);
    long elapsed = System.nanoTime() - start;
    ByteBuffer result = bytes(Float.BYTES * N * N);
    memory.read(c.address(), result);
    long checksum = 0;
    for (int i = 0; i < N * N; i++) {
      checksum += ((long) result.getFloat(Float.BYTES * i)) * (i + 1);
    }
    if (checksum != expectedChecksum) {
      throw new IllegalStateException("the emulator and the C program disagree");
    }
    return (double) elapsed / 1e6;
  }

  /** Small whole numbers keep every sum exact, whether or not it is fused. */
  private Allocation matrix(String name, int modulus) {
    ByteBuffer values = ByteBuffer.allocate(Float.BYTES * N * N);
    values.order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < N * N; i++) {
      values.putFloat((float) (i % modulus));
    }
    return memory.allocate(name, values.capacity(), Contents.of(values.array()));
  }

  private static ByteBuffer bytes(int count) {
    return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
  }
}
