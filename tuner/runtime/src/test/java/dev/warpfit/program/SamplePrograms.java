package dev.warpfit.program;

import dev.warpfit.Dim3;
import dev.warpfit.hardware.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Programs that are built without a profiler. */
final class SamplePrograms {
  static final Variant VARIANT =
      new Variant(
          Map.of(),
          "copy",
          ".version 8.0\n\t.entry \"copy\"\n",
          Map.of(75, new Resources(16, 0, 0), 80, new Resources(96, 1024, 8)));

  private static final double[] AWKWARD = {0, -0.0, 1, -1, 0.5, 2, 3, 32, 0.1, -2.5, 1e-3, 1e300};

  private SamplePrograms() {}

  /** A copy of rows by cols, whose time is {@link #copyMs}. */
  static Program copy() {
    ProgramBuilder builder = new ProgramBuilder();
    Value gridX = builder.size("cols").ceilDiv(builder.blockX());
    Value gridY = builder.size("rows").ceilDiv(builder.blockY());
    LaunchRules.declare(
        builder, List.of(gridX, gridY), builder.threads().times(builder.tunable("PAD")));
    Value rounds = gridX.times(gridY).ceilDiv(builder.hardware(Figure.SM_COUNT));
    Value dram = rounds.times(builder.threads()).times(builder.column("cost"));
    builder.output("term.dram", dram);
    builder.output("term.launch", builder.constant(0.005));
    builder.output("time_ms", dram.plus(0.005));
    builder.output("time_ms.widest", builder.constant(1).over(builder.blockX()));
    builder.output("length.data", builder.size("rows").times(builder.size("cols")));
    List<Candidate> candidates = new ArrayList<>();
    for (int x = 1; x <= 1024; x *= 2) {
      for (int y = Math.max(1, 32 / x); x * y <= 1024; y *= 2) {
        candidates.add(new Candidate(Dim3.of(x, y), Map.of("PAD", 4L), 0, List.of(cost(x))));
      }
    }
    return new Program(
        "demo/copy",
        "0123abcd",
        List.of(SizeRange.any("rows"), SizeRange.any("cols")),
        2,
        List.of(
            new ProgramArgument("data", "float*", ScalarType.F32, true, 8, 4, null),
            new ProgramArgument("rows", "int", ScalarType.I32, false, 4, 4, "rows")),
        List.of(VARIANT),
        List.of("cost"),
        candidates,
        builder.build(),
        new Notes(
            List.of(
                new Formula("loads", "all sizes", "2·n", Double.POSITIVE_INFINITY, List.of(0, 1))),
            List.of(new Rejection(Dim3.of(48), Map.of("PAD", 4L), "a race on \"tile\"")),
            List.of("a warning"),
            "everything"));
  }

  static double copyMs(Dim3 block, long rows, long cols, int sms) {
    long blocks = ceilDiv(cols, block.x()) * ceilDiv(rows, block.y());
    return (double) (ceilDiv(blocks, sms) * block.volume()) * cost(block.x()) + 0.005;
  }

  static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  private static double cost(int blockX) {
    return 1e-6 * (1 + 8.0 / Math.min(blockX, 32));
  }

  /** A program of one size n, whose time is a random tangle of every operation. */
  static Program random(long seed) {
    Random random = new Random(seed);
    ProgramBuilder builder = new ProgramBuilder();
    Value n = builder.size("n");
    List<Value> pool =
        new ArrayList<>(
            List.of(n, n.mod(3), builder.blockX(), builder.column("a"), builder.column("b")));
    List<Op> ops = Arrays.stream(Op.values()).filter(op -> op.arity > 0).toList();
    Value time = builder.constant(0);
    for (int i = 0; i < 60; i++) {
      Op op = ops.get(random.nextInt(ops.size()));
      Value a = pool.get(random.nextInt(pool.size()));
      Value b = pool.get(random.nextInt(pool.size()));
      Value c = builder.constant(AWKWARD[random.nextInt(AWKWARD.length)]);
      Value value =
          switch (op.arity) {
            case 1 -> builder.unary(op, a);
            case 2 ->
                builder.binary(op, random.nextInt(8) == 0 ? c : a, random.nextInt(6) == 0 ? c : b);
            default ->
                a.select(b, random.nextBoolean() ? c : pool.get(random.nextInt(pool.size())));
          };
      pool.add(value);
      // Most programs keep the sum finite, so that every step shows in its last bits.
      Value tame = value.equalTo(value).select(value.min(1e6).max(-1e6), builder.constant(7));
      time = time.plus((seed % 4 == 0 && i == 59 ? value : tame).times(1.1 + i));
    }
    LaunchRules.declare(builder, List.of(n.minus(1).ceilDiv(builder.blockX())), n.mod(5));
    builder.output("time_ms", time);
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0, count = 1 + random.nextInt(80); i < count; i++) {
      List<Double> row = List.of(random.nextGaussian(), AWKWARD[random.nextInt(AWKWARD.length)]);
      candidates.add(new Candidate(Dim3.of(32 * (1 + i % 32)), Map.of(), 0, row));
    }
    return of("random" + seed, List.of(SizeRange.any("n")), List.of("a", "b"), candidates, builder);
  }

  /** A program with the one block of 256 threads, which covers the first size. */
  static Program single(String name, Map<String, Long> tunables, SizeRange... sizes) {
    ProgramBuilder builder = new ProgramBuilder();
    Value work = builder.constant(0);
    for (SizeRange size : sizes) {
      work = work.times(10).plus(builder.size(size.name()));
    }
    LaunchRules.declare(builder, List.of(work.ceilDiv(256)), builder.constant(0));
    builder.output("time_ms", work);
    Candidate candidate = new Candidate(Dim3.of(256), tunables, 0, List.of());
    return of(name, List.of(sizes), List.of(), List.of(candidate), builder);
  }

  static Program of(
      String name,
      List<SizeRange> sizes,
      List<String> columns,
      List<Candidate> candidates,
      ProgramBuilder builder) {
    return new Program(
        name,
        "0",
        sizes,
        1,
        List.of(),
        List.of(VARIANT),
        columns,
        candidates,
        builder.build(),
        Notes.NONE);
  }
}
