package dev.warpfit.maven;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.description.Descriptions;
import dev.warpfit.profiler.description.KernelDescription;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds an application's kernel descriptions. */
final class SourceTree {
  /** Hidden files and folders hold what editors and archivers leave behind. */
  private static final Pattern DESCRIPTION =
      Pattern.compile("(?i)((?:[^./][^/]*/)*[^./][^/]*)\\.(?:toml|t1\\.json)");

  private SourceTree() {}

  /** Reads all descriptions below a directory, each named by its path without the ending. */
  static List<KernelDescription> read(Path root) throws IOException {
    if (Files.notExists(root)) {
      return List.of();
    }
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> tree = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
        Matcher path =
            DESCRIPTION.matcher(root.relativize(file).toString().replace(File.separatorChar, '/'));
        Path rival = path.matches() ? files.put(path.group(1), file) : null;
        if (rival != null) {
          throw new BadInputException(
              rival + " and " + file + " would both be named " + path.group(1) + "; rename one");
        }
      }
    }
    return files.entrySet().stream()
        .map(file -> Descriptions.read(file.getValue(), file.getKey()))
        .toList();
  }
}
