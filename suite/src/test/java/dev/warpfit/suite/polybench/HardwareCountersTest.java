package dev.warpfit.suite.polybench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.warpfit.Dim3;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.emulated.EmulatedGpu;
import dev.warpfit.emulated.EmulatorOptions;
import dev.warpfit.emulator.Counters;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ScalarType;
import dev.warpfit.suite.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the emulator's counts against those that Nsight Compute took on an RTX 2070 SUPER. */
class HardwareCountersTest {
  private static final double TOLERANCE = 0.02;

  private record Row(String kernel, int n, Dim3 block, long accesses, long sectors) {}

  /** Blocks of equal width, up to a warp's, are made of the same warps. */
  private record Warps(String ptx, int n, int width) {}

  private static List<Row> table() throws IOException {
    return Files.readAllLines(SharedData.file("polybench-counters.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new Row(
                    cells[0],
                    Integer.parseInt(cells[1]),
                    Dim3.of(Integer.parseInt(cells[2]), Integer.parseInt(cells[3])),
                    Long.parseLong(cells[4]),
                    Long.parseLong(cells[5])))
        .toList();
  }

  @Test
  void smallLaunchesAgreeWithTheHardware() throws IOException {
    assertAgree(table().stream().filter(row -> row.n() == 128).toList());
  }

  @Tag("slow")
  @Test
  void everyRowAgreesWithTheHardware() throws IOException {
    assertAgree(table());
  }

  private static void assertAgree(List<Row> rows) {
    assertThat(rows).isNotEmpty();
    List<Counters> launches = new ArrayList<>();
    Map<Warps, Counters> counted = new HashMap<>();
    SoftAssertions softly = new SoftAssertions();
    double largest = 0;
    int equal = 0;
    try (Gpu gpu =
        EmulatedGpu.open(
            EmulatorOptions.DEFAULT
                .withChecks(false)
                .withListener(launch -> launches.add(launch.counters())))) {
      for (Row row : rows) {
        Kernel kernel = gpu.load(row.kernel());
        Warps warps =
            new Warps(
                kernel.program().variants().get(0).ptx(), row.n(), Math.min(32, row.block().x()));
        if (!counted.containsKey(warps)) {
          launch(gpu, kernel.withBlock(row.block()), row.n());
          counted.put(warps, launches.remove(0));
        }
        Counters counters = counted.get(warps);
        double accesses =
            error(counters.globalLoads() + counters.globalStores(), counters, row.accesses());
        double sectors =
            error(counters.loadSectors() + counters.storeSectors(), counters, row.sectors());
        softly.assertThat(accesses).as("accesses of %s", row).isLessThanOrEqualTo(TOLERANCE);
        softly.assertThat(sectors).as("sectors of %s", row).isLessThanOrEqualTo(TOLERANCE);
        equal += accesses == 0 && sectors == 0 ? 1 : 0;
        largest = Math.max(largest, Math.max(accesses, sectors));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%d of %d rows are equal; the largest difference is %.2f%%%n",
        equal,
        rows.size(),
        100 * largest);
    softly.assertAll();
  }

  /** The table rounds its averages up: a count that is just over 4 stands there as 5. */
  private static double error(long total, Counters counters, long recorded) {
    return Math.abs(Math.ceil((double) total / counters.warps()) / recorded - 1);
  }

  private static void launch(Gpu gpu, Kernel kernel, int n) {
    try (Run run = new Run(gpu, n)) {
      List<Object> arguments = new ArrayList<>();
      for (ProgramArgument argument : kernel.program().arguments()) {
        if (argument.pointer()) {
          arguments.add(run.upload(run.random(n + 1L, n + 1)));
        } else if (argument.element() == ScalarType.F32) {
          arguments.add(Driver.ALPHA);
        } else {
          arguments.add(argument.size() == null ? 0 : n);
        }
      }
      kernel.launch(arguments.toArray());
      gpu.synchronize();
    }
  }
}
