package dev.warpfit.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ControlFlowTest {
  @Test
  void lanesMeetAgainAfterABranchWhoseSideLiesAtTheEnd() {
    Snippet kernel =
        new Snippet(
            """
            and.b32 %r0, %t, 1; setp.eq.u32 %p0, %r0, 1; @%p0 bra ODD;
            JOIN: activemask.b32 %r1; add.u32 %out, %out, %r1; bra DONE;
            ODD: mov.u32 %out, 8; bra JOIN;
            DONE:
            """);
    assertThat(kernel.results(32)).isEqualTo(Snippet.each(32, t -> t % 2 == 0 ? -1 : 7));
  }

  @Test
  void lanesThatLeaveALoopEarlyWaitForTheRest() {
    Snippet kernel =
        new Snippet(
            """
            bra HEAD;
            AFTER: activemask.b32 %r1; add.u32 %out, %out, %r1; bra DONE;
            HEAD: setp.ge.u32 %p0, %out, %t; @%p0 bra AFTER; add.u32 %out, %out, 1; bra HEAD;
            DONE:
            """);
    assertThat(kernel.results(32)).isEqualTo(Snippet.each(32, t -> t - 1));
  }

  @Test
  void lanesThatContinueALoopWaitForThoseStillInItsBody() {
    Snippet kernel =
        new Snippet(
            """
            mov.u32 %r0, 0;
            HEAD: activemask.b32 %r1; popc.b32 %r1, %r1; add.u32 %out, %out, %r1;
            add.u32 %r0, %r0, 1; setp.gt.u32 %p0, %r0, 4; @%p0 bra DONE;
            setp.lt.u32 %p1, %t, 9; @%p1 bra HEAD;
            bra HEAD;
            DONE:
            """);
    assertThat(kernel.results(32)).containsOnly(5 * 32);
  }

  @Test
  void aBarrierOrdersWarpsAndDoesNotWaitForThreadsThatExited() {
    Snippet kernel =
        new Snippet(
            """
            .shared .align 4 .b8 tile[400];
            setp.ge.u32 %p0, %t, 70; @%p0 ret;
            mov.u32 %r0, tile; mad.lo.u32 %r1, %t, 4, %r0; st.shared.u32 [%r1], %t;
            bar.sync 0;
            mad.lo.s32 %r1, %t, -4, %r0; ld.shared.u32 %out, [%r1+276];
            """);
    assertThat(kernel.results(128)).isEqualTo(Snippet.each(128, t -> Math.max(0, 69 - t)));
  }

  @Test
  void aLockIsHandedAroundWithinAWarpAndAcrossWorkers() {
    Snippet kernel =
        new Snippet(
            """
            SPIN: atom.global.cas.b32 %r0, [%data], 0, 1; setp.ne.u32 %p0, %r0, 0; @%p0 bra SPIN;
            ld.global.u32 %r1, [%data+4]; add.u32 %r1, %r1, 1; st.global.u32 [%data+4], %r1;
            atom.global.exch.b32 %r0, [%data], 0;
            """);
    kernel.run(4, 48, RunOptions.DEFAULT.withWorkers(2));
    assertThat(kernel.words(kernel.data, 2)).containsExactly(0, 1 + 4 * 48);
  }

  @Test
  void aWarpThatSpinsLetsALaterOneRun() {
    Snippet kernel =
        new Snippet(
            """
            setp.eq.u32 %p0, %t, 63; @%p0 st.volatile.global.u32 [%data], 5;
            WAIT: ld.volatile.global.u32 %out, [%data]; setp.eq.u32 %p0, %out, 0; @%p0 bra WAIT;
            """);
    assertThat(kernel.results(64)).containsOnly(5);
  }

  @Test
  void aRecursiveFunctionKeepsItsRegisters() {
    Snippet kernel =
        new Snippet(
            """
            .func (.param .b32 sum) triangle(.param .b32 n) {
              .reg .b32 %n, %s; .reg .pred %p;
              ld.param.u32 %n, [n]; mov.u32 %s, 0; setp.eq.u32 %p, %n, 0; @%p bra END;
              sub.u32 %s, %n, 1;
              { .param .b32 a; .param .b32 r; st.param.b32 [a], %s;
                call (r), triangle, (a); ld.param.b32 %s, [r]; }
              END: add.u32 %s, %s, %n; st.param.b32 [sum], %s; ret;
            }
            """,
            """
            .param .b32 a; .param .b32 r;
            st.param.b32 [a], %t; call (r), triangle, (a); ld.param.b32 %out, [r];
            """);
    assertThat(kernel.results(40)).isEqualTo(Snippet.each(40, t -> t * (t + 1) / 2));
  }

  @Test
  void namedBarriersPairAProducerWithAConsumer() {
    Snippet kernel =
        new Snippet(
            """
            .shared .u32 box;
            setp.lt.u32 %p0, %t, 32; @%p0 bra CONSUME;
            st.shared.u32 [box], 9; bar.arrive 1, 64; ret;
            CONSUME: bar.sync 1, 64; ld.shared.u32 %out, [box];
            """);
    assertThat(kernel.results(64)).isEqualTo(Snippet.each(64, t -> t < 32 ? 9 : 0));
  }

  @Test
  void aBarrierCountsThePredicatesOfTheWholeBlock() {
    Snippet kernel = new Snippet("setp.lt.u32 %p0, %t, 45; bar.red.popc.u32 %out, 0, !%p0;");
    assertThat(kernel.results(100)).containsOnly(55);
  }

  @Test
  void aShuffleSumsAWarp() {
    StringBuilder body = new StringBuilder("ld.global.u32 %out, [%mine];");
    for (int distance = 16; distance > 0; distance /= 2) {
      body.append(
          "shfl.sync.bfly.b32 %r0|%p0, %out, " + distance + ", 31, -1; add.u32 %out, %out, %r0;");
    }
    assertThat(new Snippet(body.toString()).results(64))
        .isEqualTo(Snippet.each(64, t -> t < 32 ? 496 : 496 + 1024));
  }

  @Test
  void aJumpTableSendsEachLaneItsOwnWay() {
    Snippet kernel =
        new Snippet(
            """
            rem.u32 %r0, %t, 3; TABLE: .branchtargets C, B, A; brx.idx %r0, TABLE;
            A: add.u32 %out, %out, 1;
            B: add.u32 %out, %out, 1;
            C:
            """);
    assertThat(kernel.results(32)).isEqualTo(Snippet.each(32, t -> t % 3));
  }
}
