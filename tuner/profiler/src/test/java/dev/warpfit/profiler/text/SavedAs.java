package dev.warpfit.profiler.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** The ways in which editors and systems save a text. */
public enum SavedAs {
  UTF8_BOM("\uFEFF", UTF_8, "\n"),
  CRLF("", UTF_8, "\r\n"),
  CLASSIC_MAC("", UTF_8, "\r"),
  NOTEPAD_UNICODE("\uFEFF", UTF_16LE, "\r\n"),
  UTF16_BIG_ENDIAN("\uFEFF", UTF_16BE, "\n"),
  UTF16_UNMARKED("", UTF_16LE, "\n"),
  UTF32("\uFEFF", Charset.forName("UTF-32LE"), "\n"),
  WINDOWS_1252("", Charset.forName("windows-1252"), "\r\n");

  private final String mark;
  private final Charset charset;
  private final String lineEnd;

  SavedAs(String mark, Charset charset, String lineEnd) {
    this.mark = mark;
    this.charset = charset;
    this.lineEnd = lineEnd;
  }

  public byte[] bytes(String text) {
    return (mark + text.replace("\n", lineEnd)).getBytes(charset);
  }
}
