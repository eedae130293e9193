package dev.warpfit.maven;

import dev.warpfit.BadInputException;
import dev.warpfit.hardware.Catalogue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the {@code architectures} setting. */
final class Architectures {
  private Architectures() {}

  /** Returns the compute capabilities of {@code all}, {@code none} or {@code 80, 8.6, sm_90}. */
  static List<Integer> parse(String setting) {
    String words = setting.strip().toLowerCase(Locale.ROOT);
    return switch (words) {
      case "all" -> Catalogue.architectures();
      case "none" -> List.of();
      default -> Arrays.stream(words.split("[,;\\s]+")).map(Architectures::one).distinct().toList();
    };
  }

  private static int one(String word) {
    String digits = word.replaceAll("^sm_|\\.", "");
    return Catalogue.architectures().stream()
        .filter(known -> known.toString().equals(digits))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "architectures has '%s', but takes all, none, or some of %s"
                        .formatted(word, Catalogue.architectures())));
  }
}
