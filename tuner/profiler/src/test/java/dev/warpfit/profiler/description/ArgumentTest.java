package dev.warpfit.profiler.description;

import static dev.warpfit.profiler.description.Folder.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.emulator.Memory;
import dev.warpfit.profiler.text.SavedAs;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ArgumentTest {
  private static final Map<String, Long> SIZES = Map.of("n", 100_000L);

  private final Folder folder;

  ArgumentTest(@TempDir Path directory) {
    folder = new Folder(directory);
  }

  private Argument argument(String keys) {
    String head = Folder.SCALE.substring(0, Folder.SCALE.indexOf("args"));
    return folder.describe(head + "args = [{ name = 'a', " + keys + " }]").arguments().get(0);
  }

  private ByteBuffer page(String type, String contents, int number) {
    byte[] page = new byte[Memory.PAGE_BYTES];
    argument("type = '" + type + "*', length = 'n', contents = " + contents)
        .contents(SIZES)
        .fill((long) number * Memory.PAGE_BYTES, page);
    return ByteBuffer.wrap(page).order(ByteOrder.LITTLE_ENDIAN);
  }

  private int[] ints(String contents, int pageNumber) {
    int[] values = new int[Memory.PAGE_BYTES / Integer.BYTES];
    page("int", contents, pageNumber).asIntBuffer().get(values);
    return values;
  }

  private double[] doubles(String contents) {
    double[] values = new double[Memory.PAGE_BYTES / Double.BYTES];
    page("double", contents, 0).asDoubleBuffer().get(values);
    return values;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          short              | -2                     | feff
          unsigned long long | '0xffffffff00000001'   | 01000000ffffffff
          size_t             | 'n + 1'                | a186010000000000
          float              | 1                      | 0000803f
          float              | '-inf'                 | 000080ff
          half               | 0.333333               | 5535
          half               | 65520.0                | 007c
          half               | 6e-8                   | 0100
          __nv_bfloat16      | 3.14159                | 4940
          bool               | true                   | 01
          uchar2             | [1, 255]               | 01ff
          """)
  void encodesValuesLittleEndian(String type, String value, String hex) {
    byte[] bytes = argument("type = '" + type + "', value = " + value).scalarBytes(SIZES);
    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(hex);
  }

  @Test
  void padsAStructAsCDoes() {
    Argument struct =
        argument(
            "type = 'S', fields = [{ type = 'char', value = 1 }, { type = 'int2', value = [2, 3] }, { type = 'short', value = 4 }]");
    assertThat(HexFormat.of().formatHex(struct.scalarBytes(SIZES)))
        .isEqualTo("0100000000000000" + "0200000003000000" + "0400000000000000");
  }

  @Test
  void putsTheAddressOfAnArrayIntoItsStruct() {
    Argument matrix =
        argument(
            "type = 'S', fields = [{ type = 'int', value = 1 }, { name = 'cells', type = 'char*', length = 'n' }]");
    assertThat(matrix.arrays()).map(Argument::name).containsExactly("a.cells");
    assertThat(HexFormat.of().formatHex(matrix.bytes(SIZES, array -> 0x1234)))
        .isEqualTo("0100000000000000" + "3412000000000000");
  }

  @Test
  void randomDataAreSmallRepeatableAndVaried() {
    assertThat(ints("'random'", 0))
        .containsOnly(0, 1, 2, 3, 4, 5, 6, 7)
        .isEqualTo(ints("'random'", 0))
        .isNotEqualTo(ints("'random'", 1));
    assertThat(Arrays.stream(doubles("'random'"))).allMatch(value -> value >= 0.5 && value < 1.5);
  }

  @Test
  void uniformDataFillTheirRange() {
    assertThat(ints("{ min = -1, max = 'n / 50000' }", 0)).containsOnly(-1, 0, 1, 2);
    assertThat(ints("{ bits = 1 }", 0)).containsOnly(0, 1);
    assertThat(Arrays.stream(doubles("{ min = -2.0, max = 2 }")))
        .allMatch(value -> Math.abs(value) <= 2)
        .anyMatch(value -> value < -1.9)
        .anyMatch(value -> value > 1.9);
  }

  @Test
  void expressionsAndListsContinueAcrossPages() {
    int first = Memory.PAGE_BYTES / Integer.BYTES;
    assertThat(ints("{ expression = 'n - i' }", 1))
        .isEqualTo(IntStream.range(first, 2 * first).map(i -> 100_000 - i).toArray());
    assertThat(ints("{ values = [0, 1, 2] }", 1))
        .isEqualTo(IntStream.range(first, 2 * first).map(i -> i % 3).toArray());
  }

  @ParameterizedTest
  @EnumSource
  void readsANumberFileHoweverItWasSaved(SavedAs form) {
    folder.write("my data.txt", form.bytes("# données\n1.5, -2\n\n3e2;4\n"));
    assertThat(doubles("{ file = 'my data.txt' }")).startsWith(1.5, -2, 300, 4, 1.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,5;2,5     | data.txt:1: "1,5" could be one number or two
          1.0,,2.0    | a cell before a number is empty
          ,2.0        | a cell before a number is empty
          1.0,#N/A    | "#N/A" is not a number
          1 two 3     | "two" is not a number
          ''          | holds no numbers
          """)
  void refusesANumberFileThatItCouldMisread(String text, String message) {
    folder.write("data.txt", text);
    assertRefused(() -> doubles("{ file = 'data.txt' }"), message);
  }

  @Test
  void readsBinaryFilesOfWholeElements() {
    folder.write("data.bin", new byte[] {1, 1, 0, 0});
    assertThat(ints("{ binary = 'data.bin' }", 0)).containsOnly(257);
    assertRefused(() -> doubles("{ binary = 'data.bin' }"), "has 4 bytes, but an element has 8");
  }

  @Test
  void namesTheArrayWhoseContentsCannotBeMade() {
    assertRefused(() -> ints("{ file = 'gone.txt' }", 0), "gone.txt: no such file");
    assertRefused(() -> ints("{ min = 'n', max = 5 }", 0), "contents of a", "above max");
    assertRefused(() -> ints("{ expression = 'n * n * i' }", 0), "contents of a", "does not fit");
    assertRefused(() -> ints("'ones'", 0), "the choices are random, zeros");
  }
}
