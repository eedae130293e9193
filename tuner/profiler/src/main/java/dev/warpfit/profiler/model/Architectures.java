package dev.warpfit.profiler.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.Value;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * The time model's constants for each architecture.
 *
 * <p>Pascal and Turing are calibrated against timings, and kept in {@code constants.csv}. The
 * others share Turing's kind of SM and take its constants, scaled by how their published figures
 * differ.
 */
public final class Architectures {
  public static final int PASCAL = 61;
  public static final int TURING = 75;

  /**
   * Figures measured with mt4g (Groessler, Mussbacher and Vanecek): latencies in cycles, and L2
   * bandwidths in bytes a cycle for each SM. The L1's width is from NVIDIA's white papers.
   */
  private record Published(
      double l1, double l2, double dram, double l2Read, double l2Write, double l1BytesPerCycle) {}

  private static final Published RTX_2080_TI = new Published(66, 176, 496, 12.8, 12.3, 64);

  /** By the least compute capability that each serves. */
  private static final Map<Integer, Published> UNCALIBRATED =
      Map.of(
          70, new Published(30, 214, 408, 9.3, 10.6, 128),
          80, new Published(68, 221, 640, 16.7, 14.8, 128),
          86, new Published(66, 176, 496, 12.8, 12.3, 128),
          90, new Published(38, 219, 834, 18.6, 14.4, 128),
          120, new Published(66, 176, 496, 12.8, 12.3, 128));

  private static final NavigableMap<Integer, Map<Constant, Double>> TABLE = load();

  private Architectures() {}

  /** Returns the constants of the nearest architecture at or below a compute capability. */
  public static Map<Constant, Double> constants(int computeCapability) {
    int known = Math.max(computeCapability, TABLE.firstKey());
    return new EnumMap<>(Objects.requireNonNull(TABLE.floorEntry(known)).getValue());
  }

  /** Writes the table into a program, so that it answers the same after a recalibration. */
  static Function<Constant, Value> lower(ProgramBuilder builder) {
    Value capability = builder.hardware("compute_capability");
    return constant -> {
      Value value = builder.constant(of(constants(0), constant));
      double before = of(constants(0), constant);
      for (Map.Entry<Integer, Map<Constant, Double>> row : TABLE.entrySet()) {
        double number = of(row.getValue(), constant);
        if (number != before) {
          value = capability.atLeast(row.getKey()).select(builder.constant(number), value);
          before = number;
        }
      }
      return value;
    };
  }

  private static NavigableMap<Integer, Map<Constant, Double>> load() {
    NavigableMap<Integer, Map<Constant, Double>> table = new TreeMap<>();
    Map<Constant, Double> pascal = new EnumMap<>(Constant.class);
    Map<Constant, Double> turing = new EnumMap<>(Constant.class);
    try (Reader text =
        new InputStreamReader(
            Objects.requireNonNull(Architectures.class.getResourceAsStream("constants.csv")),
            UTF_8)) {
      for (CSVRecord row : CSVFormat.DEFAULT.builder().setHeader().get().parse(text)) {
        Constant constant = Constant.valueOf(row.get("constant").toUpperCase(Locale.ROOT));
        pascal.put(constant, Double.valueOf(row.get("sm_" + PASCAL)));
        turing.put(constant, Double.valueOf(row.get("sm_" + TURING)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    table.put(PASCAL, pascal);
    table.put(TURING, turing);
    UNCALIBRATED.forEach(
        (capability, figures) -> {
          Map<Constant, Double> scaled = new EnumMap<>(turing);
          scaled.replaceAll(
              (constant, value) ->
                  value * (driver(constant, figures) / driver(constant, RTX_2080_TI)));
          table.put(capability, scaled);
        });
    return table;
  }

  /** Returns the published figure that a constant is proportional to. */
  private static double driver(Constant constant, Published figures) {
    return switch (constant) {
      case L1_ACCESS_CYCLES, L1_LINE_CYCLES, LINE_LATENCY_CYCLES -> 1 / figures.l1BytesPerCycle;
      case L2_LOAD_SECTOR_CYCLES -> 1 / figures.l2Read;
      case L2_STORE_SECTOR_CYCLES, L2_LONE_STORE_CYCLES, L2_PARTIAL_STORE_CYCLES ->
          1 / figures.l2Write;
      case L1_LATENCY_CYCLES -> figures.l1;
      case L2_LATENCY_CYCLES -> figures.l2 - figures.l1;
      case DRAM_LATENCY_CYCLES -> figures.dram - figures.l2;
      default -> 1;
    };
  }

  private static double of(Map<Constant, Double> constants, Constant constant) {
    return Objects.requireNonNull(constants.get(constant), constant.key());
  }
}
