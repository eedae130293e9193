package dev.warpfit.profiler.description;

import dev.warpfit.WarpfitException;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the descriptions on the class path, in directories and in jars. */
final class Bundled {
  private static final String ROOT = "META-INF/warpfit/kernels";
  private static final String SUFFIX = ".toml";

  /** Jars stay open, because descriptions hold paths into them. */
  private static final Map<Path, FileSystem> JARS = new HashMap<>();

  private Bundled() {}

  /** Returns each description's file by its name, {@code group/stem}. */
  static SortedMap<String, Path> files() {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), Bundled.class.getClassLoader());
    SortedMap<String, Path> files = new TreeMap<>();
    try {
      for (URL url : Collections.list(loader.getResources(ROOT))) {
        Path root = directory(url);
        try (Stream<Path> tree = Files.walk(root)) {
          tree.filter(file -> file.toString().endsWith(SUFFIX))
              .forEach(file -> files.putIfAbsent(name(root.relativize(file)), file));
        }
      }
    } catch (IOException | URISyntaxException e) {
      throw new WarpfitException("cannot list the bundled kernels: " + e.getMessage(), e);
    }
    return files;
  }

  private static String name(Path relative) {
    String path = relative.toString().replace('\\', '/');
    return path.substring(0, path.length() - SUFFIX.length());
  }

  private static synchronized Path directory(URL url) throws IOException, URISyntaxException {
    if (!(url.openConnection() instanceof JarURLConnection connection)) {
      return Path.of(url.toURI());
    }
    Path jar = Path.of(connection.getJarFileURL().toURI());
    FileSystem files = JARS.get(jar);
    if (files == null) {
      files = FileSystems.newFileSystem(jar);
      JARS.put(jar, files);
    }
    return files.getPath("/" + ROOT);
  }
}
