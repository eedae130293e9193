package dev.warpfit.emulator.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recovers what the CUDA source calls a variable. */
public final class SourceNames {
  private static final Pattern LAST_PART = Pattern.compile("([1-9]\\d{0,3})(?=[A-Za-z_])");
  private static final Pattern ENDING = Pattern.compile("E?(_\\d+)?");

  private SourceNames() {}

  /** Returns the last identifier of a mangled name, or any other name as it is. */
  public static String of(String name) {
    if (!name.startsWith("_Z")) {
      return name;
    }
    String found = name;
    Matcher length = LAST_PART.matcher(name);
    for (int from = 0; length.find(from); from = length.start() + 1) {
      int end = length.end() + Integer.parseInt(length.group(1));
      if (end <= name.length() && ENDING.matcher(name.substring(end)).matches()) {
        found = name.substring(length.end(), end);
      }
    }
    return found;
  }
}
