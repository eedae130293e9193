package dev.warpfit.program;

import org.jspecify.annotations.Nullable;

/**
 * A {@link Loop} with its columns. Each case is {@link Op#apply} in a loop of its own, which is the
 * form that the JIT compiler turns into vector instructions.
 */
@SuppressWarnings("ArrayRecordComponent") // Steps are never compared or handed out.
record ColumnStep(
    Op op, Loop.@Nullable Pair pair, double[] out, double[] a, double[] b, double[] c) {
  void run() {
    if (pair == null) {
      runSingle();
    } else {
      runPair(pair);
    }
  }

  private void runPair(Loop.Pair both) {
    switch (both) {
      case MUL_ADD -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] * b[i] + c[i];
        }
      }
      case MUL_MUL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] * b[i] * c[i];
        }
      }
      case ADD_ADD -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] + b[i] + c[i];
        }
      }
      case SUB_MUL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = (a[i] - b[i]) * c[i];
        }
      }
      case ADD_MAX -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.max(a[i] + b[i], c[i]);
        }
      }
      case AT_MOST_EQUAL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = (a[i] <= b[i] ? 1 : 0) == c[i] ? 1 : 0;
        }
      }
    }
  }

  private void runSingle() {
    switch (op) {
      case FLOOR -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.floor(a[i]);
        }
      }
      case CEIL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.ceil(a[i]);
        }
      }
      case ADD -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] + b[i];
        }
      }
      case SUB -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] - b[i];
        }
      }
      case MUL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] * b[i];
        }
      }
      case DIV -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] / b[i];
        }
      }
      case MIN -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.min(a[i], b[i]);
        }
      }
      case MAX -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = Math.max(a[i], b[i]);
        }
      }
      case LESS -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] < b[i] ? 1 : 0;
        }
      }
      case AT_MOST -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] <= b[i] ? 1 : 0;
        }
      }
      case EQUAL -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] == b[i] ? 1 : 0;
        }
      }
      case SELECT -> {
        for (int i = 0; i < out.length; i++) {
          out[i] = a[i] != 0 ? b[i] : c[i];
        }
      }
      default -> throw new IllegalStateException(op + " is an input");
    }
  }
}
