package dev.warpfit.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks carries against {@link BigInteger}, and rounding against {@link BigDecimal}. */
class ExactArithmeticTest {
  private static final int CASES = 512;

  /** Runs PTX that turns %d0, %d1 and %d2 into %d3 and %d4. A row holds all five. */
  private static long[][] evaluate(String body) {
    Snippet kernel =
        new Snippet(
            "mad.wide.u32 %mine, %t, 32, %data; ld.global.v2.u64 {%d0, %d1}, [%mine]; ld.global.u64 %d2, [%mine+16];"
                + body
                + "st.global.v2.u64 [%mine], {%d3, %d4};");
    long[] words = LongStream.generate(new Words(body.hashCode())::next).limit(4 * CASES).toArray();
    ByteBuffer bytes = ByteBuffer.allocate(8 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(words);
    kernel.memory.write(kernel.data.address(), bytes.array());
    kernel.run(CASES);
    kernel.memory.read(kernel.data.address(), bytes.array());
    long[][] rows = new long[CASES][];
    Arrays.setAll(
        rows,
        i ->
            new long[] {
              words[4 * i],
              words[4 * i + 1],
              words[4 * i + 2],
              bytes.getLong(32 * i),
              bytes.getLong(32 * i + 8)
            });
    return rows;
  }

  private static BigInteger unsigned(long word) {
    return new BigInteger(Long.toUnsignedString(word));
  }

  private static BigInteger wide(long low, long high) {
    return unsigned(high).shiftLeft(64).add(unsigned(low));
  }

  @Test
  void carriesAndBorrowsRunThroughThe64BitChains() {
    BigInteger modulus = BigInteger.ONE.shiftLeft(128);
    for (long[] r : evaluate("add.cc.u64 %d3, %d0, %d2; addc.u64 %d4, %d1, %d0;")) {
      assertThat(wide(r[3], r[4])).isEqualTo(wide(r[0], r[1]).add(wide(r[2], r[0])).mod(modulus));
    }
    for (long[] r : evaluate("sub.cc.u64 %d3, %d0, %d2; subc.u64 %d4, %d1, %d0;")) {
      assertThat(wide(r[3], r[4]))
          .isEqualTo(wide(r[0], r[1]).subtract(wide(r[2], r[0])).mod(modulus));
    }
    for (long[] r : evaluate("mad.lo.cc.u64 %d3, %d0, %d1, %d2; madc.hi.u64 %d4, %d0, %d1, 0;")) {
      assertThat(wide(r[3], r[4]))
          .isEqualTo(unsigned(r[0]).multiply(unsigned(r[1])).add(unsigned(r[2])));
    }
  }

  @Test
  void a32BitChainMultipliesLongNumbers() {
    String body =
        """
        mov.b64 {%r0, %r1}, %d0; mov.b64 {%r2, %r3}, %d1;
        mul.lo.u32 %r4, %r0, %r2; mul.hi.u32 %r5, %r0, %r2;
        mad.lo.cc.u32 %r5, %r1, %r2, %r5; madc.hi.u32 %r6, %r1, %r2, 0;
        mad.lo.cc.u32 %r5, %r0, %r3, %r5; madc.hi.cc.u32 %r6, %r0, %r3, %r6; addc.u32 %r7, 0, 0;
        mad.lo.cc.u32 %r6, %r1, %r3, %r6; madc.hi.u32 %r7, %r1, %r3, %r7;
        mov.b64 %d3, {%r4, %r5}; mov.b64 %d4, {%r6, %r7};
        """;
    for (long[] r : evaluate(body)) {
      assertThat(wide(r[3], r[4])).isEqualTo(unsigned(r[0]).multiply(unsigned(r[1])));
    }
  }

  /**
   * The results rounded down and up must be equal and exact, or neighbours around the exact one.
   */
  @ParameterizedTest
  @ValueSource(strings = {"add", "mul", "fma", "div"})
  void directedDoublesEncloseTheExactResultTightly(String operation) {
    String operands = operation.equals("fma") ? "%d0, %d1, %d2;" : "%d0, %d1;";
    for (long[] r :
        evaluate(operation + ".rm.f64 %d3, " + operands + operation + ".rp.f64 %d4, " + operands)) {
      double[] v = Arrays.stream(r).mapToDouble(Double::longBitsToDouble).toArray();
      if (!Arrays.stream(v).allMatch(Double::isFinite)) {
        continue;
      }
      BigDecimal a = new BigDecimal(v[0]);
      BigDecimal b = new BigDecimal(v[1]);
      BigDecimal exact =
          switch (operation) {
            case "add" -> a.add(b);
            case "mul" -> a.multiply(b);
            case "fma" -> a.multiply(b).add(new BigDecimal(v[2]));
            default -> a.divide(b, new MathContext(1200));
          };
      if (v[3] == v[4]) {
        assertThat(exact).isEqualByComparingTo(new BigDecimal(v[3]));
      } else {
        assertThat(exact).isStrictlyBetween(new BigDecimal(v[3]), new BigDecimal(v[4]));
        assertThat(Math.nextUp(v[3]) - v[4]).isZero();
      }
    }
  }

  @Test
  void copyingKeepsTheBitsOfANanAndArithmeticMakesTheGpusOwn() {
    String load =
        "or.b32 %r0, %t, 0xFF900000; st.global.u32 [%mine], %r0; ld.global.f32 %r1, [%mine];";
    assertThat(new Snippet(load + "mov.f32 %out, %r1;").results(32))
        .isEqualTo(Snippet.each(32, t -> 0xFF900000 | t));
    for (String use : List.of("mov.f32 %out, %r2;", "or.b32 %out, %r2, 0;")) {
      assertThat(new Snippet(load + "add.f32 %r2, %r1, 1.0;" + use).results(40))
          .containsOnly(0x7FFFFFFF);
    }
  }

  /**
   * Expected values follow the definitions in the PTX manual, for forms that compilers seldom emit.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          bfe.s32 %out, 0x00000F00, 8, 4; ffffffff
          bfe.s32 %out, 0x80000000, 40, 4; ffffffff
          bfe.u32 %out, 0xF0000000, 28, 8; f
          bfi.b32 %out, 0xFF, 0x11111111, 28, 8; f1111111
          bfind.s32 %out, -5; 2
          bfind.shiftamt.u32 %out, 0; ffffffff
          bmsk.wrap.b32 %out, 1, 2; 6
          szext.clamp.s32 %out, 0x80, 8; ffffff80
          lop3.b32 %out, 0xF0, 0xCC, 0xAA, 0x96; 96
          prmt.b32 %out, 0x80, 0x7F00, 0x5D08; 7f0080ff
          prmt.b32.b4e %out, 0x33221100, 0x77665544, 1; 66770011
          shl.b32 %out, 1, 64; 0
          shr.s32 %out, -8, 200; ffffffff
          cnot.b32 %out, 0; 1
          add.sat.s32 %out, 0x7FFFFFFF, 1; 7fffffff
          mul24.hi.u32 %out, 0x1800000, 0x800000; 40000000
          max.s16x2.relu %out, 0xFFFE0003, 0xFFFF0002; 3
          vsub4.s32.s32.s32.sat %out, 0x807F0102, 0x01FF0201, 0; 807fff01
          slct.u32.f32 %out, 1, 2, 0f80000000; 1
          set.ltu.and.f32.f32 %out, 0f7FC00000, 1.0, 1; 3f800000
          cvt.sat.u8.s32 %out, -4; 0
          cvt.sat.s32.u64 %out, -1; 7fffffff
          cvt.rzi.s32.f32 %out, 0f7FC00000; 0
          cvt.rni.s32.f64 %out, -2.5; fffffffe
          cvt.rn.satfinite.relu.f16x2.f32 %out, 1e9, -1.0; 7bff0000
          add.ftz.f32 %out, 0f00000001, 0f80000000; 0
          mul.ftz.f32 %out, 0f80800000, 0.5; 80000000
          min.f32 %out, 0f00000000, 0f80000000; 80000000
          max.NaN.f32 %out, 1.0, 0f7FC00000; 7fffffff
          ex2.approx.f32 %out, -3.0; 3e000000
          """)
  void cornerCasesFollowTheManual(String instruction, String expected) {
    assertThat(Integer.toHexString(new Snippet(instruction + ";").results(1)[0]))
        .isEqualTo(expected);
  }
}
