package dev.warpfit.program;

/**
 * One operation for every candidate. Each case is {@link Op#apply} in a loop of its own, which is
 * the form that the JIT compiler turns into vector instructions.
 */
@SuppressWarnings("ArrayRecordComponent") // Steps are never compared or handed out.
record ColumnStep(Op op, double[] out, double[] a, double[] b, double[] c) {
  void run() {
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
