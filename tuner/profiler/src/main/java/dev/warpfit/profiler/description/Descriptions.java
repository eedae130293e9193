package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.text.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Reads kernel descriptions from files and from the class path. */
public final class Descriptions {
  static final int MAX_BYTES = 1 << 20;

  private Descriptions() {}

  /** Reads a TOML description or a T1 file. The kernel is named after the file's stem. */
  public static KernelDescription read(Path file) {
    return read(
        file, String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)(\\.t1)?\\.[^.]*$", ""));
  }

  /** Reads a description, and gives the kernel this name. */
  public static KernelDescription read(Path file, String name) {
    if (file.toString().matches("(?i).*\\.(cu|cuh|ptx)") && Files.exists(file)) {
      throw new BadInputException(
          file + ": is a source, not a description; \"tuner init\" drafts one from a .cu file");
    }
    return parse(TextFiles.read(file, MAX_BYTES), file, name);
  }

  /** Reads a description's text as if it stood in {@code file}, which need not exist. */
  public static KernelDescription parse(String text, Path file, String name) {
    if (text.isBlank()) {
      throw new BadInputException(file + ": is empty");
    }
    Setting root =
        text.stripLeading().startsWith("{") || file.toString().endsWith(".json")
            ? new T1File(JsonSettings.parse(text, file.toString()), file).asDescription()
            : TomlSettings.parse(text, file.toString());
    return new DescriptionReader(root, file).read(name);
  }

  /** Returns what a word of a command line means: a file, a bundled kernel, or a whole group. */
  public static List<KernelDescription> resolve(String fileOrBundledNameOrGroup) {
    String word = fileOrBundledNameOrGroup;
    Path file = path(word);
    if (Files.exists(file) && !Files.isDirectory(file)) {
      return List.of(read(file));
    }
    SortedMap<String, Path> bundled = Bundled.files();
    String group = word.endsWith("/") ? word : word + "/";
    List<KernelDescription> found =
        bundled.entrySet().stream()
            .filter(entry -> entry.getKey().equals(word) || entry.getKey().startsWith(group))
            .map(entry -> read(entry.getValue(), entry.getKey()))
            .toList();
    if (found.isEmpty()) {
      String problem =
          Files.isDirectory(file)
              ? "is a directory, not a description"
              : "no such file or bundled kernel";
      throw new BadInputException(word + ": " + problem + choices(word, bundled));
    }
    return found;
  }

  /** Returns the names of the bundled kernels, in alphabetical order. */
  public static List<String> bundledNames() {
    return List.copyOf(Bundled.files().keySet());
  }

  private static Path path(String word) {
    try {
      return Path.of(word);
    } catch (InvalidPathException e) {
      throw new BadInputException(word + ": is not a usable file name: " + e.getReason(), e);
    }
  }

  private static String choices(String word, Map<String, Path> bundled) {
    List<String> near =
        bundled.keySet().stream()
            .filter(name -> group(name).equals(group(word)) || name.endsWith("/" + word))
            .toList();
    if (!near.isEmpty()) {
      return "; there are " + String.join(", ", near);
    }
    List<String> groups = bundled.keySet().stream().map(Descriptions::group).distinct().toList();
    return groups.isEmpty() ? "" : "; the bundled groups are " + String.join(", ", groups);
  }

  private static String group(String name) {
    return name.replaceFirst("/.*", "");
  }
}
