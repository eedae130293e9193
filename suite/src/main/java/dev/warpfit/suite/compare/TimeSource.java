package dev.warpfit.suite.compare;

/**
 * Where the times that judge the rules come from.
 *
 * @param origin the file's or the GPU's name; empty for the model itself
 */
public record TimeSource(Kind kind, String origin) {
  public static final TimeSource MODEL = new TimeSource(Kind.PREDICTED, "");

  /** From a file, from the attached GPU, or from the model. */
  public enum Kind {
    RECORDED,
    MEASURED,
    PREDICTED
  }

  public boolean isModel() {
    return kind == Kind.PREDICTED;
  }

  /** Returns whether a rule's ratio says anything: by the model's times, its own choice is best. */
  public boolean judges(Rule rule) {
    return !isModel() || (rule != Rule.WARPFIT && rule != Rule.OPTIMUM);
  }

  /** Returns a rule's heading. The model's best shape is not known to be the optimum. */
  public String title(Rule rule) {
    return isModel() && rule == Rule.OPTIMUM ? "Model's best" : rule.title();
  }

  /** Returns {@code recorded}, {@code measured} or {@code predicted}. */
  public String label() {
    return switch (kind) {
      case RECORDED -> "recorded";
      case MEASURED -> "measured";
      case PREDICTED -> "predicted";
    };
  }

  /** Returns the name of a rule's time over the best time in CSV and JSON. */
  public String ratioKey() {
    return isModel() ? "predicted_ratio" : "slowdown";
  }

  /** Returns what a reader must know of the times and of the ratios between them. */
  public String statement() {
    String slowdown = " A slowdown is a shape's time over that of the best shape timed.";
    return switch (kind) {
      case RECORDED -> "Times are recorded measurements, read from " + origin + "." + slowdown;
      case MEASURED -> "Times were measured on the attached " + origin + "." + slowdown;
      case PREDICTED ->
          "Times are predicted by Warpfit's own model"
              + (origin.isEmpty() ? "" : ", read from " + origin)
              + "; nothing was measured. A ratio is the model's opinion of another rule's shape,"
              + " and no evidence that Warpfit's is faster.";
    };
  }
}
