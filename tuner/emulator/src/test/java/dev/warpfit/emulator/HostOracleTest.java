package dev.warpfit.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compares kernels that nvcc compiled with the same source as g++ compiled it for the host. */
class HostOracleTest {
  private static final int INPUTS = 1024;

  /** Says whether the emulator's result for a case is close enough to the host's. */
  private interface Agreement {
    boolean holds(String name, long emulated, long host);
  }

  @Test
  void ordinaryCodeGivesTheSameBits() throws Exception {
    compare("language.cu", HostOracleTest::identical, "-arch=sm_80");
  }

  @Test
  void intrinsicsGiveTheSameBitsInEveryRoundingDirection() throws Exception {
    compare("intrinsics.cu", HostOracleTest::identical, "-arch=sm_80");
  }

  @Test
  void theMathLibraryIsAsAccurateAsOnAGpu() throws Exception {
    compare("libm.cu", HostOracleTest::close, "-arch=sm_80");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "language.cu, -arch=sm_80 -G",
    "language.cu, -arch=sm_120 -lineinfo",
    "intrinsics.cu, -arch=sm_75",
    "intrinsics.cu, -arch=sm_90",
    "intrinsics.cu, -arch=sm_120"
  })
  void otherTargetsAndDebugBuildsGiveTheSameBits(String source, String options) throws Exception {
    compare(source, HostOracleTest::identical, options.split(" ", -1));
  }

  @Test
  void printfWritesWhatTheCLibraryDoes() throws Exception {
    PtxModule module = Toolchain.device("printing.cu");
    StringBuilder text = new StringBuilder();
    Extent one = new Extent(1, 1, 1);
    new Emulator(module, new Memory())
        .run(
            new Launch(module.entry("print"), one, one, 0, List.of()),
            RunOptions.DEFAULT.withOutput(text::append));
    assertThat(text.toString()).isEqualTo(Toolchain.host("printing.cu", ""));
  }

  private static boolean identical(String name, long emulated, long host) {
    return emulated == host;
  }

  /** Allows 16 units in the last place, 64 if fast; of 1 near the zeros that have no such bound. */
  private static boolean close(String name, long emulated, long host) {
    if (emulated == host || emulated == -1 || host == -1) {
      return emulated == host;
    }
    boolean single = !name.endsWith("_double");
    double actual =
        single ? Float.intBitsToFloat((int) emulated) : Double.longBitsToDouble(emulated);
    double expected = single ? Float.intBitsToFloat((int) host) : Double.longBitsToDouble(host);
    double scale =
        Math.max(Math.abs(expected), name.matches("case_(lgamma|[jy][01]|sinpi|cospi)_.*") ? 1 : 0);
    return Math.abs(actual - expected)
        <= (name.endsWith("_fast") ? 64 : 16)
            * (single ? Math.ulp((float) scale) : Math.ulp(scale));
  }

  private static void compare(String source, Agreement agreement, String... options)
      throws Exception {
    long[] inputs = LongStream.generate(new Words(1)::next).limit(3 * INPUTS).toArray();
    String hexadecimal =
        Arrays.stream(inputs).mapToObj(Long::toHexString).collect(Collectors.joining(" "));
    PtxModule module = Toolchain.device(source, options);
    List<String> lines = Toolchain.host(source, hexadecimal).lines().toList();
    List<String> differences = new ArrayList<>();
    for (String line : lines) {
      String[] fields = line.split(" ", -1);
      long[] results;
      try {
        results = emulate(module, fields[0], inputs);
      } catch (PtxException | KernelFault e) {
        differences.add(fields[0] + ": " + e.getMessage());
        continue;
      }
      IntStream.range(0, INPUTS)
          .filter(
              i ->
                  !agreement.holds(
                      fields[0], results[i], Long.parseUnsignedLong(fields[i + 1], 16)))
          .limit(1)
          .forEach(
              i ->
                  differences.add(
                      "%s(%x, %x, %x) is %x, not %s"
                          .formatted(
                              fields[0],
                              inputs[3 * i],
                              inputs[3 * i + 1],
                              inputs[3 * i + 2],
                              results[i],
                              fields[i + 1])));
    }
    assertThat(lines).isNotEmpty().hasSameSizeAs(module.entries());
    assertThat(differences).isEmpty();
  }

  private static long[] emulate(PtxModule module, String kernel, long[] inputs) {
    Memory memory = new Memory();
    ByteBuffer bytes = ByteBuffer.allocate(8 * inputs.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asLongBuffer().put(inputs);
    Allocation in = memory.allocate("in", bytes.capacity(), Contents.of(bytes.array()));
    Allocation out = memory.allocate("out", bytes.capacity(), Contents.ZEROS);
    new Emulator(module, memory)
        .run(
            new Launch(
                module.entry(kernel),
                new Extent(INPUTS / 64, 1, 1),
                new Extent(64, 1, 1),
                0,
                List.of(Snippet.pointer(in), Snippet.pointer(out))),
            RunOptions.DEFAULT.withChecks(true));
    memory.read(out.address(), bytes);
    long[] results = new long[INPUTS];
    bytes.flip().asLongBuffer().get(results);
    return results;
  }
}
