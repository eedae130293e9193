package dev.warpfit.profiler.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpfit.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TextFilesTest {
  private static final String TEXT = "# coût: 5 €\nsizes = [\"n\"]\n";

  @TempDir Path directory;

  @ParameterizedTest
  @EnumSource
  void readsTheSameTextHoweverItWasSaved(SavedAs form) {
    assertThat(TextFiles.decode(form.bytes(TEXT), "f")).isEqualTo(TEXT);
  }

  @Test
  void refusesBinaryAndTruncatedFiles() {
    byte[] elf = {0x7f, 'E', 'L', 'F', 2, 1, 1, 0, 9, 9, 9, 9};
    assertThatThrownBy(() -> TextFiles.decode(elf, "a.out"))
        .hasMessageContainingAll("a.out", "not a text file");
    byte[] cut = Arrays.copyOf(SavedAs.NOTEPAD_UNICODE.bytes(TEXT), 11);
    assertThatThrownBy(() -> TextFiles.decode(cut, "f")).hasMessageContaining("damaged UTF-16");
  }

  @Test
  void readsUpToTheLimitAndNoFurther() throws IOException {
    Path file = Files.writeString(directory.resolve("ten"), "0123456789");
    assertThat(TextFiles.read(file, 10)).hasSize(10);
    assertThatThrownBy(() -> TextFiles.read(file, 9))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("ten", "limit of 9 bytes");
  }

  @Test
  void namesAMissingFileAndADirectory() {
    assertThatThrownBy(() -> TextFiles.read(directory.resolve("gone")))
        .hasMessageEndingWith("gone: no such file");
    assertThatThrownBy(() -> TextFiles.read(directory)).hasMessageContaining("is a directory");
  }
}
