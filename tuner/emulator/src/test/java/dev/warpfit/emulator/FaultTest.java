package dev.warpfit.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultTest {
  private static final String TILE =
      ".shared .align 16 .b8 tile[256]; .shared .align 4 .b8 next[256];"
          + "mov.u32 %r9, next; mov.u32 %r8, tile; mad.lo.u32 %r7, %t, 4, %r8;";
  private static final String FILL = TILE + "st.shared.u32 [%r7], %t;";

  private static void assertFault(KernelFault.Kind kind, Runnable run, String... parts) {
    assertThatThrownBy(run::run)
        .isInstanceOfSatisfying(
            KernelFault.class, fault -> assertThat(fault.kind()).isEqualTo(kind))
        .hasMessageContainingAll(parts);
  }

  private static void assertFault(
      KernelFault.Kind kind, String body, int threads, String... parts) {
    assertFault(kind, () -> new Snippet(body).run(threads), parts);
  }

  @Test
  void anAccessPastAnArrayNamesTheArrayTheThreadAndTheLine() {
    String body = "ld.global.u32 %out, [%mine+16256];";
    new Snippet(body).run(32);
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        body,
        33,
        "byte 16384 of data",
        "thread (32, 0, 0)",
        "line 3");
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        "st.global.u32 [%mine+-4], 1;",
        32,
        "write",
        "byte -4 of data");
    assertFault(KernelFault.Kind.OUT_OF_BOUNDS, "ld.u32 %out, [0];", 1, "in no array");
  }

  @Test
  void aPointerThatAdvancesIsCheckedAtEveryStep() {
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        "L: ld.global.u32 %out, [%mine]; add.u64 %mine, %mine, 20; bra L;",
        32,
        "byte 16384 of data",
        "thread (31, 0, 0)");
  }

  @Test
  void aLaneThatTakesNoPartMayHoldAnyAddress() {
    String body =
        "setp.eq.u32 %p0, %t, 7; @%p0 mov.u64 %mine, -3; @!%p0 ld.global.u32 %out, [%mine];";
    assertThat(new Snippet(body).results(32)).isEqualTo(Snippet.each(32, t -> t == 7 ? 0 : t));
  }

  @Test
  void sharedAndLocalArraysHaveBoundsOfTheirOwn() {
    new Snippet(FILL).run(64);
    assertFault(KernelFault.Kind.OUT_OF_BOUNDS, FILL, 65, "byte 256 of the shared array tile");
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        TILE + "st.shared.u32 [next+-4], 0;",
        1,
        "byte -4 of the shared array next");
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        ".local .b32 a[16]; st.local.u32 [a+64], 0;",
        1,
        "local memory");
  }

  @Test
  void dynamicSharedMemoryHasTheSizeOfTheLaunch() {
    Snippet kernel =
        new Snippet(".extern .shared .align 16 .b8 pool[];", "st.shared.u32 [pool+100], 1;");
    Extent one = new Extent(1, 1, 1);
    kernel.run(one, one, 104, RunOptions.DEFAULT);
    assertFault(
        KernelFault.Kind.OUT_OF_BOUNDS,
        () -> kernel.run(one, one, 103, RunOptions.DEFAULT),
        "dynamic");
  }

  @Test
  void aVectorMustBeAlignedAsAWhole() {
    assertFault(
        KernelFault.Kind.MISALIGNED,
        "ld.global.v2.u32 {%r0, %r1}, [%mine];",
        2,
        "8 bytes at byte 4");
  }

  @Test
  void sharedMemoryStartsUnwrittenInEveryBlock() {
    Snippet kernel =
        new Snippet(
            TILE
                + "mov.u32 %r0, %ctaid.x; setp.eq.u32 %p0, %r0, 0; @%p0 st.shared.u32 [tile], 1; ld.shared.u32 %out, [tile];");
    kernel.run(2, 1, RunOptions.DEFAULT);
    assertFault(
        KernelFault.Kind.UNWRITTEN_SHARED,
        () -> kernel.run(2, 1, RunOptions.DEFAULT.withChecks(true)),
        "block (1, 0, 0)");
    assertFault(
        KernelFault.Kind.UNWRITTEN_SHARED,
        TILE + "st.shared.u8 [tile], 1; ld.shared.u32 %out, [tile];",
        1,
        "byte 1 of");
  }

  @Test
  void anUnwrittenElementOfAVectorIsAFaultOnlyIfItIsUsed() {
    String load = FILL + "ld.shared.v4.u32 {%r0, %r1, %out, %r3}, [tile];";
    assertThat(new Snippet(load).results(3)).containsOnly(2);
    assertFault(KernelFault.Kind.UNWRITTEN_SHARED, load + "mov.u32 %out, %r3;", 3, "byte 12 of");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "add.u32 %r0, %t, 100; st.shared.u32 [%r7], %r0; BARRIER ld.shared.u32 %out, [tile];",
        "ld.shared.u32 %out, [tile+128]; BARRIER st.shared.u32 [%r7], 777;",
        "setp.eq.u32 %p0, %t, 0; @%p0 st.shared.u32 [tile], 5; BARRIER setp.eq.u32 %p0, %t, 63; @%p0 st.shared.u8 [tile+1], 6;",
        "red.shared.add.u32 [tile], 1; BARRIER ld.shared.u32 %out, [tile];"
      })
  void warpsRaceUnlessABarrierSeparatesThem(String accesses) {
    String body = FILL + "bar.sync 0;" + accesses;
    new Snippet(body.replace("BARRIER", "bar.sync 0;")).run(64);
    assertFault(KernelFault.Kind.SHARED_RACE, body.replace("BARRIER", ""), 64, "tile", "warp 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "st.shared.u32 [tile], 7; ld.shared.u32 %out, [tile];",
        "and.b32 %r0, %t, 31; shr.u32 %r1, %t, 5; mad.lo.u32 %r0, %r0, 2, %r1; add.u32 %r0, %r0, %r8; st.shared.u8 [%r0], 200;",
        "ld.shared.u32 %r0, [tile]; add.u32 %r1, %r0, 1; atom.shared.cas.b32 %r0, [tile], %r0, %r1;"
      })
  void equalWritesNeighbouringBytesAndSwapLoopsAreNoRaces(String accesses) {
    assertThat(new Snippet(FILL + "bar.sync 0;" + accesses).run(64).warps()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 32})
  void threadsMustWaitAtTheSameBarrier(int split) {
    assertFault(
        KernelFault.Kind.BARRIER_DIVERGENCE,
        "setp.lt.u32 %p0, %t, " + split + "; @%p0 bar.sync 0;\nbar.sync 0;",
        64,
        "line 3",
        "line 4");
  }

  @Test
  void aDeadlockIsReportedAndNotWaitedFor() {
    assertFault(
        KernelFault.Kind.BARRIER_DIVERGENCE,
        "shr.u32 %r0, %t, 5; bar.sync %r0;",
        64,
        "not all threads reach");
  }

  @Test
  void aShuffleMayNotReadALaneThatIsMissing() {
    String body = "shfl.sync.down.b32 %out, %t, 1, 31, -1;";
    new Snippet(body).run(64);
    assertFault(KernelFault.Kind.INACTIVE_LANE, body, 48, "lane 16", "thread (47, 0, 0)");
  }

  @Test
  void anEndlessKernelRunsOutOfBudgetOnEveryWorker() {
    Snippet kernel = new Snippet("L: bra L;");
    assertFault(
        KernelFault.Kind.BUDGET,
        () -> kernel.run(9, 32, RunOptions.DEFAULT.withWorkers(2).withBudget(100_000)),
        "100000");
  }

  @Test
  void theBudgetIsExact() {
    Snippet kernel = new Snippet("");
    long needed = kernel.run(64).instructions();
    kernel.run(1, 64, RunOptions.DEFAULT.withBudget(needed));
    assertFault(
        KernelFault.Kind.BUDGET,
        () -> kernel.run(1, 64, RunOptions.DEFAULT.withBudget(needed - 1)),
        "budget");
  }

  @Test
  void endlessRecursionOverflowsTheStack() {
    assertFault(
        KernelFault.Kind.MEMORY_LIMIT,
        () -> new Snippet(".func f() { call f; }", "call f;").run(1),
        "1024 nested calls");
  }

  @Test
  void aFailedAssertionShowsItsText() {
    Snippet kernel =
        new Snippet(
            ".global .b8 condition[2] = {120}; .global .b8 file[] = {97, 46, 99, 117, 0};",
            """
            .param .b64 a, b, d, e; .param .b32 c;
            cvta.global.u64 %d0, condition; st.param.b64 [a], %d0;
            cvta.global.u64 %d0, file; st.param.b64 [b], %d0; st.param.b32 [c], 12;
            call __assertfail, (a, b, c, d, e);
            """);
    assertFault(KernelFault.Kind.TRAP, () -> kernel.run(1), "`x` of a.cu:12");
    assertFault(
        KernelFault.Kind.TRAP, "setp.eq.u32 %p0, %t, 9; @%p0 trap;", 32, "thread (9, 0, 0)");
  }

  @ParameterizedTest
  @CsvSource({
    "65536, 1, 1, 0, 65535",
    "0, 1, 1, 0, grid",
    "1, 1, 65, 0, 64",
    "1, 513, 2, 0, 1024 threads",
    "1, 1, 1, 300000, shared memory"
  })
  void aLaunchThatNoGpuTakesIsRefused(
      int gridY, int blockX, int blockZ, int sharedBytes, String reason) {
    assertFault(
        KernelFault.Kind.INVALID_LAUNCH,
        () ->
            new Snippet("")
                .run(
                    new Extent(1, gridY, 1),
                    new Extent(blockX, 1, blockZ),
                    sharedBytes,
                    RunOptions.DEFAULT),
        reason);
  }

  @Test
  void memoryDropsPagesThatWereOnlyReadAndFaultsPastItsLimit() {
    Memory memory = new Memory(4L * Memory.PAGE_BYTES);
    Allocation huge =
        memory.allocate("huge", 100L << 30, (offset, page) -> page[0] = (byte) (offset >> 30));
    byte[] one = new byte[1];
    for (long gibibyte = 0; gibibyte < 100; gibibyte++) {
      memory.read(huge.address() + (gibibyte << 30), one);
      assertThat(one[0]).isEqualTo((byte) gibibyte);
    }
    assertFault(
        KernelFault.Kind.MEMORY_LIMIT,
        () -> memory.write(huge.address(), new byte[5 * Memory.PAGE_BYTES]),
        "huge");
    memory.reset();
    assertThat(huge.wasWritten()).isFalse();
  }
}
