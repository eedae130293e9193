package dev.warpfit.devicetests;

import dev.warpfit.Dim3;
import dev.warpfit.profiler.Profiler;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.text.TextFiles;
import dev.warpfit.program.Candidate;
import dev.warpfit.program.LaunchRules;
import dev.warpfit.program.Notes;
import dev.warpfit.program.Outputs;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.Rejection;
import dev.warpfit.program.Resources;
import dev.warpfit.program.ScalarType;
import dev.warpfit.program.SizeRange;
import dev.warpfit.program.Value;
import dev.warpfit.program.Variant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A program for scale.ptx whose choices are known: 64 threads below n = 1000, and from there the
 * largest block that fits. Its rival shapes follow in order of distance.
 */
final class Scale {
  static final Path MODULE = Path.of(System.getProperty("warpfit.root"), "tuner", "device-tests");
  static final Path DESCRIPTION = MODULE.resolve("src/test/resources/scale.toml");
  static final String PTX = TextFiles.read(DESCRIPTION.resolveSibling("scale.ptx"));

  static final String HASH = Profiler.hash(Descriptions.read(DESCRIPTION));

  private Scale() {}

  static Program program() {
    return withSharedBytes(code -> code.constant(0));
  }

  static Program withSharedBytes(Function<ProgramBuilder, Value> sharedBytes) {
    return program(Scale::coveringGrid, sharedBytes, code -> code.size("n"));
  }

  static Program withOutLength(Function<ProgramBuilder, Value> outLength) {
    return program(Scale::coveringGrid, code -> code.constant(0), outLength);
  }

  static Program withGrid(Function<ProgramBuilder, List<Value>> grid) {
    return program(grid, code -> code.constant(0), code -> code.size("n"));
  }

  private static List<Value> coveringGrid(ProgramBuilder code) {
    return List.of(code.size("n").ceilDiv(code.blockX()));
  }

  private static Program program(
      Function<ProgramBuilder, List<Value>> grid,
      Function<ProgramBuilder, Value> sharedBytes,
      Function<ProgramBuilder, Value> outLength) {
    ProgramBuilder builder = new ProgramBuilder();
    Value n = builder.size("n");
    LaunchRules.declare(builder, grid.apply(builder), sharedBytes.apply(builder));
    Value ratio = builder.blockX().over(n.lessThan(1000).select(64, 1024));
    Value time = ratio.plus(builder.constant(1).over(ratio)).over(100).plus(1);
    builder.output(Outputs.TIME, time);
    builder.output(Outputs.TERM + "dram", time);
    builder.output(Outputs.LENGTH + "in", n);
    builder.output(Outputs.LENGTH + "out", outLength.apply(builder));
    return new Program(
        "scale",
        HASH,
        List.of(SizeRange.any("n")),
        1,
        List.of(
            new ProgramArgument("in", "const float*", ScalarType.F32, true, 8, 4, null),
            new ProgramArgument("out", "float*", ScalarType.F32, true, 8, 4, null),
            new ProgramArgument("factor", "float", ScalarType.F32, false, 4, 4, null),
            new ProgramArgument("n", "int", ScalarType.I32, false, 4, 4, "n")),
        List.of(variant("scale", PTX)),
        List.of(),
        Stream.of(32, 64, 128, 256, 512, 1024)
            .map(x -> new Candidate(Dim3.of(x), Map.of(), 0, List.of()))
            .toList(),
        builder.build(),
        new Notes(
            List.of(), List.of(new Rejection(Dim3.of(96), Map.of(), "it races")), List.of(), ""));
  }

  static Variant variant(String entry, String ptx) {
    return new Variant(Map.of(), entry, ptx, Map.of(61, new Resources(16, 0, 0)));
  }

  /** Returns the program with other parts. */
  static Program with(
      String hash,
      List<ProgramArgument> arguments,
      List<Variant> variants,
      List<Candidate> candidates) {
    Program base = program();
    return new Program(
        base.name(),
        hash,
        base.sizes(),
        1,
        arguments,
        variants,
        List.of(),
        candidates,
        base.code(),
        base.notes());
  }

  /** Writes the description with one more line, and other code, into a directory. */
  static Path copy(Path directory, String ptx, String line) throws IOException {
    Files.writeString(directory.resolve("scale.ptx"), ptx);
    return Files.writeString(
        directory.resolve("scale.toml"), TextFiles.read(DESCRIPTION) + "\n" + line);
  }

  /** Returns 0, factor, 2 factor and so on. */
  static float[] ramp(int length, float factor) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = i * factor;
    }
    return values;
  }
}
