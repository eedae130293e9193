package dev.warpfit.profiler.compile;

import dev.warpfit.WarpfitException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import jcuda.nvrtc.JNvrtc;

/** Unpacks NVRTC's native libraries from the class path, once for each user, and loads them. */
final class NvrtcLibraries {
  static final String VERSION = "12.9.86";

  /** Names a directory that already holds the two libraries. */
  static final String DIRECTORY_PROPERTY = "warpfit.nvrtc.dir";

  private static final String RESOURCES = "/org/bytedeco/cuda/linux-x86_64/";
  private static final List<String> IN_LOADING_ORDER =
      List.of("libnvrtc-builtins.so.12.9", "libnvrtc.so.12");
  private static final String BINDING = "libJNvrtc-12.6.0-linux-x86_64.so";

  private static boolean loaded;

  private NvrtcLibraries() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    String platform = System.getProperty("os.name") + " " + System.getProperty("os.arch");
    if (!platform.equals("Linux amd64")) {
      throw new WarpfitException(
          "the embedded CUDA compiler runs on Linux x86-64 only, not on " + platform);
    }
    String given = System.getProperty(DIRECTORY_PROPERTY);
    Path directory = given != null ? Path.of(given) : cacheDirectory().resolve("nvrtc-" + VERSION);
    try {
      for (String library : IN_LOADING_ORDER) {
        if (given == null) {
          unpack(resource(RESOURCES + library), directory.resolve(library));
        }
        System.load(directory.resolve(library).toAbsolutePath().toString());
      }
      loadBinding();
    } catch (IOException e) {
      throw new WarpfitException(
          "cannot unpack the CUDA compiler (115 MB) into "
              + directory
              + ": "
              + e
              + "; WARPFIT_CACHE names another place",
          e);
    } catch (LinkageError e) {
      throw new WarpfitException(
          "cannot load the CUDA compiler from "
              + directory
              + ": "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
    loaded = true;
  }

  /**
   * JCuda loads its binding from a fixed name in the temporary directory, and writes it there in
   * place if it is absent. A process that was killed, or one running beside this, could leave half
   * a file, so it is put there whole first.
   */
  private static void loadBinding() throws IOException {
    Path target = Path.of(System.getProperty("java.io.tmpdir"), BINDING);
    URL binding = JNvrtc.class.getResource("/lib/" + BINDING);
    if (binding != null) {
      unpack(binding, target);
    }
    JNvrtc.nvrtcVersion(new int[1], new int[1]);
  }

  private static Path cacheDirectory() {
    Path home = Path.of(System.getProperty("user.home"));
    Path fallback =
        Files.isWritable(home)
            ? home.resolve(".cache").resolve("warpfit")
            : Path.of(
                System.getProperty("java.io.tmpdir"), "warpfit-" + System.getProperty("user.name"));
    return environment("WARPFIT_CACHE")
        .or(() -> environment("XDG_CACHE_HOME").map(cache -> cache.resolve("warpfit")))
        .orElse(fallback);
  }

  private static Optional<Path> environment(String variable) {
    return Optional.ofNullable(System.getenv(variable))
        .filter(value -> !value.isEmpty())
        .map(Path::of);
  }

  private static URL resource(String name) {
    URL url = NvrtcLibraries.class.getResource(name);
    if (url == null) {
      throw new WarpfitException(
          "the CUDA compiler is missing: put org.bytedeco:cuda-redist on the class path, or set -D"
              + DIRECTORY_PROPERTY
              + " to a directory that holds "
              + String.join(" and ", IN_LOADING_ORDER));
    }
    return url;
  }

  /** Makes the target a whole copy of the resource. Other processes see all of it or none. */
  static synchronized void unpack(URL resource, Path target) throws IOException {
    URLConnection connection = resource.openConnection();
    long bytes = connection.getContentLengthLong();
    if (isWhole(target, bytes)) {
      return;
    }
    Files.createDirectories(target.toAbsolutePath().getParent());
    Path lockFile = target.resolveSibling(target.getFileName() + ".lock");
    Path partial = target.resolveSibling(target.getFileName() + ".partial");
    try (FileChannel lock =
        FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock(); // released with the channel, or with the process
      if (isWhole(target, bytes)) {
        return;
      }
      Files.deleteIfExists(partial);
      try (InputStream in = connection.getInputStream();
          FileChannel out =
              FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        in.transferTo(Channels.newOutputStream(out));
        out.force(true);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    }
  }

  private static boolean isWhole(Path file, long bytes) throws IOException {
    return Files.isRegularFile(file) && Files.size(file) == bytes;
  }
}
