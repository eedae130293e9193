package dev.warpfit.profiler.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.warpfit.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** The one place that decodes users' text files, whichever editor or system saved them. */
public final class TextFiles {
  /** The largest file that is read unless the caller states another limit. */
  public static final int MAX_BYTES = 64 << 20;

  private static final int SNIFFED_BYTES = 512;

  private TextFiles() {}

  /** Returns the file's text with no byte-order mark, and with {@code \n} ending its lines. */
  public static String read(Path file) {
    return read(file, MAX_BYTES);
  }

  /** As {@link #read(Path)}, refusing a file of more than {@code maxBytes}. */
  public static String read(Path file, int maxBytes) {
    return decode(readBytes(file, maxBytes), file.toString());
  }

  /** Returns the file's bytes, refusing a file of more than {@code maxBytes}. */
  public static byte[] readBytes(Path file, int maxBytes) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + ": is a directory, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.read() >= 0) {
        throw new BadInputException(file + ": is larger than the limit of " + size(maxBytes));
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + ": permission denied", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, and takes anything else for Windows-1252. Every supported
   * format has an ASCII syntax, so a wrong code page can alter only comments and quoted text.
   *
   * @param origin what to call the bytes in an error
   */
  public static String decode(byte[] bytes, String origin) {
    Optional<Charset> wide = wideCharset(bytes);
    String text;
    if (wide.isPresent()) {
      Charset charset = wide.get();
      text =
          strictly(bytes, charset)
              .orElseThrow(
                  () -> new BadInputException(origin + ": is binary, or damaged " + charset));
    } else {
      int start = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      text =
          strictly(bytes, UTF_8)
              .or(
                  () ->
                      start == 0
                          ? strictly(bytes, Charset.forName("windows-1252"))
                          : Optional.empty())
              .orElseGet(() -> new String(bytes, start, bytes.length - start, ISO_8859_1));
    }
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(origin + ": is not a text file (it holds NUL bytes)");
    }
    int from = 0;
    while (text.startsWith("\uFEFF", from)) {
      from++;
    }
    int to = text.length() - (text.endsWith("\u001A") ? 1 : 0); // DOS's end-of-file mark
    return text.substring(from, to)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  private static Optional<Charset> wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    // With no mark, UTF-16 shows as a zero in most of the even bytes, or most of the odd ones.
    int[] zeros = new int[2];
    int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
    for (int i = 0; i < sniffed; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return Optional.of(UTF_16BE);
    }
    if (startsWith(bytes, 0xFF, 0xFE) || 4 * zeros[1] > sniffed) {
      return Optional.of(UTF_16LE);
    }
    return 4 * zeros[0] > sniffed ? Optional.of(UTF_16BE) : Optional.empty();
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  private static String size(int bytes) {
    return bytes >= 1 << 20 && bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
  }
}
