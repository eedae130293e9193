package dev.warpfit.suite.cli;

import dev.warpfit.cli.SizeLists;
import java.util.List;
import java.util.regex.Pattern;

/** The words of a command line that mixes names with sizes: {@code gemm syrk n=512,8192}. */
public record Subjects(List<String> names, SizeLists sizes) {
  private static final Pattern SIZE = Pattern.compile("\\s*\\w*\\s*=[^/\\\\]*(?<!\\.toml|\\.json)");

  public static Subjects of(List<String> words) {
    return new Subjects(
        words.stream().filter(SIZE.asMatchPredicate().negate()).distinct().toList(),
        SizeLists.parse(words.stream().filter(SIZE.asMatchPredicate()).toList()));
  }
}
