package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.stream.Stream;

/** Resolves the file names that one file gives for another. */
public final class RelativePaths {
  private RelativePaths() {}

  /**
   * Returns the path that {@code name} means beside {@code file}. Where there is none as written,
   * it may be found with Windows' separators or with accents composed the other way.
   */
  public static Path beside(Path file, String name) {
    String slashed = name.replace('\\', '/');
    try {
      Path asWritten = file.resolveSibling(name);
      return Stream.of(
              name,
              slashed,
              Normalizer.normalize(slashed, Normalizer.Form.NFC),
              Normalizer.normalize(slashed, Normalizer.Form.NFD))
          .map(file::resolveSibling)
          .filter(Files::exists)
          .findFirst()
          .orElse(asWritten);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          "\"" + name + "\" is not a usable file name: " + e.getReason(), e);
    }
  }
}
