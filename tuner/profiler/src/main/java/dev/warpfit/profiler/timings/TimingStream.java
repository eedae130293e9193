package dev.warpfit.profiler.timings;

import dev.warpfit.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** A file's bytes, unzipped if need be. A gzip stream that is cut off just ends early. */
final class TimingStream extends InputStream {
  private static final long MAX_JSON_BYTES = 4L << 30;
  private static final int MAX_TABLE_BYTES = 64 << 20;
  private static final int LOOK_AHEAD_BYTES = 4096;

  private final Path path;
  private final InputStream source;
  private byte[] start = new byte[0];
  private long position;
  private boolean cutOff;

  private TimingStream(Path path, InputStream source) {
    this.path = path;
    this.source = source;
  }

  static TimingStream open(Path path) throws IOException {
    if (!Files.exists(path) || Files.isDirectory(path)) {
      throw new BadInputException(
          path + (Files.exists(path) ? " is a directory" : ": no such file"));
    }
    InputStream file = new BufferedInputStream(Files.newInputStream(path));
    try {
      file.mark(2);
      boolean zipped = (file.read() | file.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      file.reset();
      TimingStream stream = new TimingStream(path, zipped ? new GZIPInputStream(file) : file);
      stream.start = stream.readNBytes(LOOK_AHEAD_BYTES);
      stream.position = 0;
      return stream;
    } catch (IOException e) {
      file.close();
      throw e instanceof EOFException ? new IOException("it ends inside its gzip header", e) : e;
    }
  }

  /** Looks past white space, a byte-order mark and the zero bytes of UTF-16. */
  boolean startsJson() {
    for (byte b : start) {
      if (b > ' ') {
        return b == '{';
      }
    }
    return false;
  }

  boolean cutOff() {
    return cutOff;
  }

  @Override
  public byte[] readAllBytes() throws IOException {
    byte[] bytes = readNBytes(MAX_TABLE_BYTES + 1);
    if (bytes.length > MAX_TABLE_BYTES) {
      throw new BadInputException(path + ": a table may hold " + (MAX_TABLE_BYTES >> 20) + " MiB");
    }
    return bytes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count;
    if (position < start.length) {
      count = Math.min(length, start.length - (int) position);
      System.arraycopy(start, (int) position, into, offset, count);
    } else {
      try {
        count = cutOff ? -1 : source.read(into, offset, length);
      } catch (EOFException e) {
        cutOff = true;
        count = -1;
      }
    }
    position += Math.max(count, 0);
    if (position > MAX_JSON_BYTES) {
      throw new BadInputException(path + ": results may hold " + (MAX_JSON_BYTES >> 30) + " GiB");
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
