package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.program.Program;
import dev.warpfit.program.SizeRange;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as they are typed on the command line: {@code rows=512,8192 cols=2^20}. */
public final class SizeLists {
  /** The help text of a parameter that takes such lists. */
  public static final String HELP =
      "The values of one size, such as n=512,8192. 2^20, 1e6 and 1_000 are numbers too.";

  private static final Pattern DECIMAL = Pattern.compile("-?\\d{1,30}(\\.\\d+)?([eE]\\+?\\d\\d?)?");
  private static final Pattern POWER = Pattern.compile("(\\d{1,18})\\^(\\d\\d?)");
  private static final Pattern THOUSANDS = Pattern.compile("0\\d+|\\d{1,3}\\.000");
  private static final int MOST_COMBINATIONS = 1_000_000;

  private final Map<String, List<Long>> lists;

  private SizeLists(Map<String, List<Long>> lists) {
    this.lists = lists;
  }

  /** Parses words of the form {@code name=value,value}. */
  public static SizeLists parse(List<String> words) {
    Map<String, List<Long>> lists = new LinkedHashMap<>();
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals < 1) {
        throw new BadInputException(
            "'" + word + "' is not a size; write one as n=512 or n=512,8192");
      }
      String name = word.substring(0, equals).strip();
      List<Long> values = new ArrayList<>();
      for (String value : word.substring(equals + 1).split(",", -1)) {
        values.add(number(name, value.strip()));
      }
      if (lists.put(name, List.copyOf(values)) != null) {
        throw new BadInputException(name + " is given twice; list its values as " + name + "=1,2");
      }
    }
    return new SizeLists(lists);
  }

  /** Returns the values by name, as they were given. */
  public Map<String, List<Long>> lists() {
    return Collections.unmodifiableMap(lists);
  }

  /** Returns every combination of the lists, the last one changing fastest. */
  public List<Map<String, Long>> combinations() {
    List<Map<String, Long>> all = List.of(Map.of());
    for (Map.Entry<String, List<Long>> list : lists.entrySet()) {
      if ((long) all.size() * list.getValue().size() > MOST_COMBINATIONS) {
        throw new BadInputException("the lists of sizes make more than a million combinations");
      }
      List<Map<String, Long>> longer = new ArrayList<>();
      for (Map<String, Long> start : all) {
        for (long value : list.getValue()) {
          Map<String, Long> combination = new LinkedHashMap<>(start);
          combination.put(list.getKey(), value);
          longer.add(combination);
        }
      }
      all = longer;
    }
    return all;
  }

  /** Returns every combination in the program's order, or names an unknown or missing size. */
  public List<long[]> combinations(Program program) {
    return combinations().stream().map(program::sizesInOrder).toList();
  }

  /** Returns sizes in the program's order by their names. */
  public static Map<String, Long> named(Program program, long[] sizes) {
    Map<String, Long> named = new LinkedHashMap<>();
    program.sizeNames().forEach(name -> named.put(name, sizes[named.size()]));
    return named;
  }

  /** Returns sizes as they are typed. */
  public static String label(Map<String, Long> sizes) {
    StringJoiner label = new StringJoiner(" ");
    sizes.forEach((name, size) -> label.add(name + "=" + size));
    return label.toString();
  }

  private static long number(String name, String text) {
    String given = name + "=" + text;
    if (THOUSANDS.matcher(text).matches()) {
      throw new BadInputException(
          given
              + " looks like digits in groups; write 1000000 or 1_000_000, as commas make a list");
    }
    String digits = text.replace("_", "");
    Matcher power = POWER.matcher(digits);
    BigDecimal value;
    if (power.matches()) {
      value = new BigDecimal(power.group(1)).pow(Integer.parseInt(power.group(2)));
    } else if (DECIMAL.matcher(digits).matches()) {
      value = new BigDecimal(digits);
    } else {
      throw new BadInputException(given + " is not a whole number");
    }
    if (value.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(given + " is not a whole number");
    }
    if (value.signum() < 0) {
      throw new BadInputException(given + " is negative");
    }
    if (value.compareTo(BigDecimal.valueOf(SizeRange.LARGEST)) > 0) {
      throw new BadInputException(given + " is too large: sizes must be below 2^53");
    }
    return value.longValueExact();
  }
}
