package dev.warpfit.suite.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.warpfit.program.ProgramFile;
import dev.warpfit.program.Programs;
import dev.warpfit.suite.Invocation;
import dev.warpfit.suite.ToyKernel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CompareCommandTest extends ToyWorkspace {
  private static final String T4 =
      """
      {"results": [
       {"configuration": {"block_size_x": 64, "block_size_y": 1}, "times": {"runtimes": [3]}},
       {"configuration": {"block_size_x": 32, "block_size_y": 8}, "times": {"runtimes": [2]}},
       {"configuration": {"block_si""";

  private static String pick(JsonNode line, String rule) {
    return line.get(rule).get("block") + " " + line.get(rule).get("slowdown");
  }

  private static List<JsonNode> cases(Invocation invocation) throws IOException {
    return invocation.jsonLines().stream().filter(line -> line.has("sizes")).toList();
  }

  @Test
  void scoresEachRuleByTheRecordedTimes() throws IOException {
    JsonNode first = tuner("compare", "--measured", times, "--json").jsonLines().get(0);
    assertThat(pick(first, "warpfit")).isEqualTo("[64,1,1] 2.0");
    assertThat(pick(first, "fixed")).isEqualTo("[32,8,1] 1.5");
    assertThat(pick(first, "max_occupancy")).isEqualTo("[32,32,1] 2.5");
    assertThat(pick(first, "mwp_cwp")).isEqualTo("[8,4,1] 8.0");
    assertThat(pick(first, "optimum")).isEqualTo("[16,16,1] 1.0");
    assertThat(first.get("limited_by").asText()).isEqualTo("dram");
    assertThat(first.get("times").asText()).isEqualTo("recorded");
  }

  @Test
  void summarisesByGeometricMeanAndWorstCase() throws IOException {
    JsonNode gpu = tuner("compare", "--measured", times, "--json").jsonLines().get(3);
    assertThat(gpu.at("/fixed/geomean_slowdown").asDouble()).isCloseTo(3, within(1e-12));
    assertThat(gpu.at("/fixed/worst_slowdown").asDouble()).isEqualTo(6);
    // The errors are 0, 0, 1/5, 1/5, 1/2, 5/8, 3/4, 3/4 and 0.
    assertThat(gpu.get("median_prediction_error").asDouble()).isCloseTo(0.2, within(1e-12));
    assertThat(tuner("compare", "--measured", times).result())
        .contains("recorded measurements, read from times.csv")
        .containsPattern("all +geomean +1.414 +3.000 +2.500 +4.000");
  }

  @Test
  void saysWhenAnUntimedChoiceHasAStandIn() throws IOException {
    JsonNode second = cases(tuner("compare", "n=2000", "--measured", times, "--json")).get(0);
    assertThat(pick(second, "warpfit")).isEqualTo("[16,16,1] 1.0");
    assertThat(second.at("/warpfit/stands_in_for/block")).hasToString("[64,1,1]");
    assertThat(tuner("compare", "--measured", times).result()).contains("*16x16", "stands in");
  }

  @Test
  void theFixedDefaultCanBeChangedAndFallsToTheNearestShape() throws IOException {
    assertThat(
            pick(
                cases(tuner("compare", "--measured", times, "--json", "--fixed", "64,8x8")).get(0),
                "fixed"))
        .isEqualTo("[8,4,1] 8.0");
    tuner("compare", "toy", "--fixed", "wide").assertRefused("--fixed", "wide");
  }

  @Test
  void aRejectedShapeIsNoOptimumAndRepeatsCountByTheirMedian() throws IOException {
    Path more =
        write(
            "more.csv",
            TIMES + "a100,toy,1000,4,8,0.1\nA100,toy,1000,64,1,7\na100,toy,1000,64,1,90\n");
    Invocation run = tuner("compare", "--measured", more, "--json");
    assertThat(pick(cases(run).get(0), "warpfit")).isEqualTo("[64,1,1] 3.5");
    assertThat(run.err()).contains("rejected", "median");
  }

  @Test
  void theModelGivesItselfNoScore() throws IOException {
    Invocation run = tuner("compare", "toy", "n=1000", "--gpu", "a100", "--predicted", "--json");
    assertThat(run.result()).doesNotContain("slowdown", "median_prediction_error");
    JsonNode line = run.jsonLines().get(0);
    assertThat(line.get("times").asText()).isEqualTo("predicted");
    assertThat(line.at("/fixed/predicted_ratio").asDouble()).isEqualTo(3);
    assertThat(line.get("warpfit").has("predicted_ratio")).isFalse();
    assertThat(tuner("compare", "toy", "n=1000", "--predicted").result())
        .contains("nothing was measured", "no evidence")
        .doesNotContain("1.000");
  }

  @Test
  void sizesThatAreLeftOpenAreSwept() throws IOException {
    assertThat(cases(tuner("compare", "toy", "--gpu", "t4", "--predicted", "--json")))
        .extracting(line -> line.at("/sizes/n").asLong())
        .containsExactly(32L, 128L, 1024L, 8192L, 65536L);
  }

  @Test
  void theCommandSuppliesWhatT4ResultsLack() throws IOException {
    Path t4 = write("results.t4", T4);
    Invocation run = tuner("compare", "toy", "n=512", "--gpu", "t4", "--measured", t4, "--json");
    assertThat(pick(cases(run).get(0), "warpfit")).isEqualTo("[64,1,1] 1.5");
    assertThat(run.err()).contains("cut off");
    tuner("compare", "n=512", "--gpu", "t4", "--measured", t4).assertRefused("which kernel");
    tuner("compare", "toy", "--gpu", "t4", "--measured", t4).assertRefused("at which n");
    tuner("compare", "toy", "n=512", "--measured", t4).assertRefused("which GPU");
  }

  @Test
  void aCacheSaysItsOwnKernelGpuAndSize() throws IOException {
    Path cache =
        write(
            "cache",
            """
            {"device_name": "NVIDIA RTX A4000", "kernel_name": "toy_kernel", "problem_size": [99, 99],
             "tune_params_keys": ["block_size_x", "block_size_y"],
             "cache": {"32,8": {"block_size_x": 32, "block_size_y": 8, "time": 2},""");
    JsonNode line = cases(tuner("compare", "--measured", cache, "--json")).get(0);
    assertThat(line.get("gpu").asText()).isEqualTo("rtx-a4000");
    assertThat(line.at("/sizes/n").asLong()).isEqualTo(99);
    tuner("compare", "toy", "n=512", "--measured", cache).assertRefused("no usable times", "99");
    tuner("compare", "toy", "--gpu", "t4", "--measured", cache).assertRefused("RTX A4000");
    store("twin");
    tuner("compare", "--measured", cache).assertRefused("toy_kernel", "name the kernel");
  }

  @Test
  void saysWhenTheOptimumIsNoCandidate() throws IOException {
    Path more = write("more.csv", TIMES + "a100,toy,1000,48,2,1\n");
    assertThat(tuner("compare", "--measured", more).result())
        .contains("toy n=1000 is not among its program's 6 usable candidates")
        .doesNotContain("n=2000 is not");
  }

  @Test
  void saysWhatItLeftOut() throws IOException {
    store("idle");
    Path more = write("more.csv", TIMES + "Voodoo 2,toy,1000,64,1,1\na100,toy,7,3,3,1\n");
    assertThat(tuner("compare", "toy", "idle", "--measured", more).result())
        .contains("Left out Voodoo 2", "Left out toy n=7", "No times for idle");
  }

  @Test
  void saysWhenTheProgramHasLearnedFromTimings() {
    ProgramFile.write(ToyKernel.correctedFor("toy", List.of("a100")), Programs.fileOf("toy", dir));
    assertThat(tuner("compare", "--measured", times).result()).contains("its score is no test");
    assertThat(tuner("compare", "toy", "--predicted", "--gpu", "a100,t4").result())
        .contains("corrected by earlier timings of a100")
        .doesNotContain("timings of t4");
  }

  @Test
  void refusesAProgramThatItsSourceHasOutlived() throws IOException {
    store("polybench/gemm");
    Path table = write("gemm.csv", TIMES.replace("toy", "polybench/gemm"));
    tuner("compare", "polybench/gemm").assertRefused("stale", "profile polybench/gemm");
    tuner("compare", "polybench").assertRefused("stale", "profile polybench/gemm");
    tuner("compare", "--measured", table).assertRefused("stale");
  }

  @Test
  void picksWhatChoosePicksForABundledKernel() throws IOException {
    JsonNode line =
        cases(tuner("compare", "polybench/syrk", "n=999", "--gpu", "t4", "--predicted", "--json"))
            .get(0);
    JsonNode chosen =
        tuner("choose", "polybench/syrk", "n=999", "--gpu", "t4", "--json").jsonLines().get(0);
    JsonNode rival =
        tuner("choose", "polybench/syrk", "n=999", "--gpu", "t4", "--json", "--model", "mwp-cwp")
            .jsonLines()
            .get(0);
    assertThat(line.at("/warpfit/block")).isEqualTo(chosen.get("block"));
    assertThat(line.get("limited_by")).isEqualTo(chosen.get("limited_by"));
    assertThat(line.at("/mwp_cwp/block")).isEqualTo(rival.get("block"));
  }

  @Test
  void refusesWhatItCannotCompare() {
    tuner("compare").assertRefused("name a kernel");
    tuner("compare", "absent").assertRefused("absent");
    tuner("compare", "toy", "m=5").assertRefused("'m'", "their sizes are n");
    tuner("compare", "toy", "n=0", "--predicted").assertRefused("n=0 is out of range");
    tuner("compare", "toy", "n=5", "--measured", times).assertRefused("n=1000");
    tuner("compare", "toy", "--html", dir.resolve("no/report.html")).assertRefused("directory");
  }

  @Test
  void neverWritesTheReportOverTheTimings() {
    tuner("compare", "--measured", times, "--html", times).assertRefused("overwrite");
    assertThat(times).hasContent(TIMES);
  }
}
