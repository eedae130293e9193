package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The names of the programs that a directory holds. */
public final class StoredNames {
  private static final String SUFFIX = ".json";

  private StoredNames() {}

  /** Returns the names in order, and none if there is no such directory. */
  public static Set<String> in(Path directory) {
    Set<String> names = new TreeSet<>();
    if (!Files.isDirectory(directory)) {
      return names;
    }
    try (Stream<Path> files = Files.walk(directory, 2, FileVisitOption.FOLLOW_LINKS)) {
      files
          .filter(Files::isRegularFile)
          .map(file -> directory.relativize(file).toString().replace(File.separatorChar, '/'))
          .filter(path -> path.endsWith(SUFFIX))
          .forEach(path -> names.add(path.substring(0, path.length() - SUFFIX.length())));
    } catch (IOException e) {
      throw new BadInputException("cannot list " + directory + ": " + e, e);
    }
    return names;
  }
}
