package dev.warpfit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ScalarType;
import java.math.BigInteger;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class ScalarsTest {
  private static final String REFUSED = "refused";

  @Test
  void anIntegerOfAnotherWidthPassesOnlyIfItsValueFits() {
    assertThat(encode(ScalarType.I32, -2L)).isEqualTo("feffffff");
    assertThat(encode(ScalarType.I32, 1L << 31)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.U32, 1L << 31)).isEqualTo("00000080");
    assertThat(encode(ScalarType.U32, -1L)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.I64, -1)).isEqualTo("ffffffffffffffff");
    assertThat(encode(ScalarType.U64, -1)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.U8, 255)).isEqualTo("ff");
    assertThat(encode(ScalarType.I8, 128)).isEqualTo(REFUSED);
  }

  @Test
  void anIntegerOfTheSameWidthPassesAsItsBits() {
    assertThat(encode(ScalarType.U32, -1)).isEqualTo("ffffffff");
    assertThat(encode(ScalarType.U64, Long.MIN_VALUE)).isEqualTo("0000000000000080");
    assertThat(encode(ScalarType.F16, (short) 0x3C00)).isEqualTo("003c");
  }

  @Test
  void nothingIsRounded() {
    assertThat(encode(ScalarType.F32, 1.5)).isEqualTo("0000c03f");
    assertThat(encode(ScalarType.F32, Float.NaN)).isEqualTo("0000c07f");
    assertThat(encode(ScalarType.F32, 0.1)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.F32, (1 << 24) + 1)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.F64, Long.MAX_VALUE)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.I32, 2.0)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.F16, 1f)).isEqualTo(REFUSED);
    assertThat(encode(ScalarType.I64, BigInteger.ONE.shiftLeft(64))).isEqualTo(REFUSED);
  }

  @Test
  void rawBytesMustHaveTheParametersLength() {
    assertThat(encode(ScalarType.I16, new byte[] {1, 2})).isEqualTo("0102");
    assertThat(encode(ScalarType.I16, new byte[3])).isEqualTo(REFUSED);
  }

  private static String encode(ScalarType type, Object value) {
    ProgramArgument parameter =
        new ProgramArgument("x", "", type, false, type.bytes(), type.bytes(), null);
    return Scalars.encode(parameter, value).map(HexFormat.of()::formatHex).orElse(REFUSED);
  }
}
