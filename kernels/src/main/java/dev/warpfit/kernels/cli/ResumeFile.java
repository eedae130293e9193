package dev.warpfit.kernels.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.warpfit.BadInputException;
import dev.warpfit.WarpfitException;
import dev.warpfit.kernels.hardcases.HardCase;
import dev.warpfit.kernels.hardcases.HardCaseSearch;
import dev.warpfit.kernels.hardcases.SearchListener;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The journal of a search: a format line, the search, then its cases, with a checkpoint about once
 * a second. A checkpoint carries a checksum of all before it, so a lost or edited case is noticed.
 * What follows the last checkpoint is dropped and searched again, so a crash may cut the file
 * anywhere.
 */
final class ResumeFile implements SearchListener, AutoCloseable {
  private static final String FORMAT = "warpfit hard-cases ";
  private static final int VERSION = 1;
  private static final Pattern FORMAT_LINE = Pattern.compile(FORMAT + "(\\d{1,9})");
  private static final String CHECKPOINT = "reached ";
  private static final int MAX_LINE_LENGTH = 200;
  private static final long CHECKPOINT_NANOS = 1_000_000_000;

  private final Path path;
  private final boolean temporary;
  private final FileChannel channel;
  private final OutputStream out;
  private final CRC32 checksum = new CRC32();
  private OptionalDouble reached = OptionalDouble.empty();
  private boolean finished;
  private long checkpointNanos = System.nanoTime();

  private ResumeFile(Path path, boolean temporary, FileChannel channel) {
    this.path = path;
    this.temporary = temporary;
    this.channel = channel;
    out = new BufferedOutputStream(Channels.newOutputStream(channel));
  }

  /** Returns the file of this search in the user's state directory. */
  static Path defaultPath(HardCaseSearch search, Map<String, String> environment) {
    String state = environment.getOrDefault("XDG_STATE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    Path directory = state.isEmpty() ? Path.of(home, ".local", "state") : Path.of(state);
    return directory.resolve("warpfit").resolve(search.toString().replaceAll("[\\[), ]+", "_"));
  }

  /** Opens and locks the journal, or begins one. A file that is refused is left as it was. */
  static ResumeFile open(Path path, boolean temporary, HardCaseSearch search) {
    try {
      Path parent = path.toAbsolutePath().getParent();
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      FileChannel channel = FileChannel.open(path, READ, WRITE, CREATE);
      try {
        ResumeFile file = new ResumeFile(path, temporary, channel);
        file.lock();
        file.load(search);
        return file;
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot open the resume file (" + e + ")", e);
    }
  }

  /** Hands over the recorded cases' lines, and returns the input that the search had reached. */
  OptionalDouble replay(Consumer<String> cases) {
    try {
      InputStream in = fromStart();
      readLine(in);
      readLine(in);
      for (String line = readLine(in); line != null; line = readLine(in)) {
        if (!line.startsWith(CHECKPOINT)) {
          cases.accept(line.strip());
        }
      }
      return reached;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void found(HardCase hardCase) {
    append(hardCase.toString());
  }

  @Override
  public void reached(double next) {
    if (System.nanoTime() - checkpointNanos >= CHECKPOINT_NANOS) {
      checkpoint(next);
    }
  }

  /** Records that the search is complete. */
  void finish(double end) {
    finished = true;
    if (!temporary && !reached.equals(OptionalDouble.of(end))) {
      checkpoint(end);
    }
  }

  void checkpoint(double next) {
    append(checkpointLine(next));
    try {
      out.flush();
      channel.force(false);
    } catch (IOException e) {
      throw failure(e);
    }
    reached = OptionalDouble.of(next);
    checkpointNanos = System.nanoTime();
  }

  /** Closes the file. A temporary one is deleted unless it holds work that is still needed. */
  @Override
  public void close() {
    try {
      channel.close();
      if (temporary && (finished || reached.isEmpty())) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      locked = false;
    }
    if (!locked) {
      throw refusal("another search is using it");
    }
  }

  /** Checks the whole file, then cuts it after its last checkpoint. */
  private void load(HardCaseSearch search) throws IOException {
    if (channel.size() == 0) {
      append(FORMAT + VERSION);
      append(search.toString());
      out.flush();
      return;
    }
    InputStream in = fromStart();
    long bytes = checkHeader(readLine(in), readLine(in), search);
    long soundBytes = bytes;
    for (String line = readLine(in); line != null; line = readLine(in)) {
      bytes += line.length();
      if (line.startsWith(CHECKPOINT)) {
        reached = OptionalDouble.of(parseCheckpoint(line.strip()));
        soundBytes = bytes;
      }
      sum(line);
    }
    channel.truncate(soundBytes);
    checksum.reset();
    in = fromStart();
    for (String line = readLine(in); line != null; line = readLine(in)) {
      sum(line);
    }
  }

  private int checkHeader(
      @Nullable String format, @Nullable String subject, HardCaseSearch search) {
    Matcher match = FORMAT_LINE.matcher(format == null ? "" : format.strip());
    if (format == null || subject == null || !match.matches()) {
      throw refusal("it is not a resume file of hard-cases");
    }
    if (Integer.parseInt(match.group(1)) != VERSION) {
      throw refusal(
          "it has format " + match.group(1) + ", and this Warpfit reads format " + VERSION);
    }
    if (!subject.strip().equals(search.toString())) {
      throw refusal("it records another search, " + subject.strip());
    }
    sum(format);
    sum(subject);
    return format.length() + subject.length();
  }

  private double parseCheckpoint(String line) {
    String damaged = "it is damaged, so a case could be missing. Delete it to start again";
    try {
      double next = Double.parseDouble(line.replaceAll("^\\S+ | .*", ""));
      if (!line.equals(checkpointLine(next))) {
        throw refusal(damaged);
      }
      return next;
    } catch (NumberFormatException e) {
      throw refusal(damaged);
    }
  }

  private String checkpointLine(double next) {
    String position = CHECKPOINT + Double.toHexString(next);
    CRC32 both = new CRC32();
    both.update((position + " " + checksum.getValue()).getBytes(ISO_8859_1));
    return position + " " + Long.toHexString(both.getValue());
  }

  private void append(String line) {
    sum(line);
    try {
      out.write((line + "\n").getBytes(ISO_8859_1));
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void sum(String line) {
    checksum.update((line.strip() + "\n").getBytes(ISO_8859_1));
  }

  private InputStream fromStart() throws IOException {
    return new BufferedInputStream(Channels.newInputStream(channel.position(0)));
  }

  /** Returns a line with its ending, or null where no whole line of a journal's length is left. */
  private static @Nullable String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int c = in.read(); c >= 0 && line.length() < MAX_LINE_LENGTH; c = in.read()) {
      line.append((char) c);
      if (c == '\n') {
        return line.toString();
      }
    }
    return null;
  }

  private BadInputException refusal(String reason) {
    return new BadInputException(path + ": cannot resume from this file: " + reason);
  }

  private WarpfitException failure(IOException e) {
    return new WarpfitException(path + ": cannot use the resume file (" + e + ")", e);
  }
}
