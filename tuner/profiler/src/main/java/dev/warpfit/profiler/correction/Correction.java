package dev.warpfit.profiler.correction;

import dev.warpfit.program.Program;
import java.util.Locale;
import java.util.Optional;

/**
 * A program with one GPU's correction, and how that was arrived at.
 *
 * @param timings how many the correction rests on; with none, the program has no correction
 * @param unused how many were of a shape or size that the program does not launch
 * @param sizes at how many different sizes the used ones were taken
 * @param reach the ratio to the nearest timed size beyond which the plain model ranks the shapes
 * @param heldOut absent unless several shapes were timed at more than one size
 */
public record Correction(
    Program program,
    String gpu,
    int timings,
    int unused,
    int sizes,
    double reach,
    Optional<HeldOut> heldOut) {

  /**
   * The time of the chosen shape over that of the best, in geometric mean over the timed sizes,
   * when each is corrected by the smaller ones only.
   */
  public record HeldOut(double plainSlowdown, double correctedSlowdown) {}

  /** Returns all but the program, as sentences. */
  public String summary() {
    String leftOut =
        unused == 0 ? "" : " Left out " + unused + " of shapes or sizes that it does not launch.";
    if (timings == 0) {
      return "No timings of " + gpu + " correct the program." + leftOut;
    }
    String validation =
        heldOut
            .map(
                scores ->
                    String.format(
                        Locale.ROOT,
                        " On held-out sizes its choices take %.3f times the best time, and the"
                            + " plain model's %.3f.",
                        scores.correctedSlowdown,
                        scores.plainSlowdown))
            .orElse("");
    return String.format(
            Locale.ROOT,
            "Corrected for %s by %d timings at %d size%s, up to a factor of %.1f from them.",
            gpu,
            timings,
            sizes,
            sizes == 1 ? "" : "s",
            reach)
        + validation
        + leftOut;
  }
}
