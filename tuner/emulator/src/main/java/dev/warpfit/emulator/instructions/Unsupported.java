package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.PtxException;
import dev.warpfit.emulator.syntax.Routine;
import dev.warpfit.emulator.syntax.Statement;

/** The features that the emulator leaves out on purpose, so that a refusal can name them. */
public final class Unsupported {
  private static final String CLUSTERS = "thread-block clusters";

  private Unsupported() {}

  public static void refuseKernel(Routine kernel) {
    if (kernel.usesClusters()) {
      throw refusal(kernel.line(), kernel.name(), CLUSTERS);
    }
  }

  static void refuseInstruction(Statement statement) {
    String opcode = statement.opcode();
    int dot = opcode.indexOf('.');
    String feature =
        switch (dot < 0 ? opcode : opcode.substring(0, dot)) {
          case "tex", "tld4", "txq", "suld", "sust", "sured", "suq", "istypep" ->
              "textures and surfaces";
          case "wmma", "mma", "wgmma", "tcgen05", "ldmatrix", "stmatrix", "movmatrix" ->
              "tensor cores";
          case "mapa", "getctarank" -> CLUSTERS;

          default -> opcode.contains("cluster") ? CLUSTERS : null;
        };
    if (feature != null) {
      throw refusal(statement.line(), opcode, feature);
    }
  }

  static void refuseRegister(int line, String name) {
    if (name.contains("cluster")) {
      throw refusal(line, name, CLUSTERS);
    } else if (name.startsWith("%envreg")) {
      throw refusal(line, name, "cooperative launches");
    }
  }

  static PtxException function(int line, String name) {
    if (name.startsWith("cuda") || name.startsWith("__cuda")) {
      return refusal(line, name, "dynamic parallelism");
    } else if (name.equals("malloc") || name.equals("free")) {
      return refusal(line, name, "the device heap");
    }
    return new PtxException(line, "a call to " + name + ", which this module does not define");
  }

  private static PtxException refusal(int line, String culprit, String feature) {
    return new PtxException(
        line, "the emulator does not support " + feature + ", which " + culprit + " needs");
  }
}
