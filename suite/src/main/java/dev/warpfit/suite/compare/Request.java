package dev.warpfit.suite.compare;

import dev.warpfit.BadInputException;
import dev.warpfit.cli.SizeLists;
import dev.warpfit.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What to compare. Each kernel takes those of the sizes that it has. */
public record Request(List<Program> programs, SizeLists sizes, FixedDefault fixed, String credit) {
  public Request {
    List<String> known =
        programs.stream().flatMap(program -> program.sizeNames().stream()).distinct().toList();
    for (String name : sizes.lists().keySet()) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "none of these kernels has a size '"
                + name
                + "'; their sizes are "
                + String.join(", ", known));
      }
    }
  }

  Program program(String name) {
    return programs.stream()
        .filter(program -> program.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Returns every combination of the program's sizes that are given. */
  List<Map<String, Long>> combinations(Program program) {
    return sizes.combinations().stream()
        .map(
            all -> {
              Map<String, Long> own = new LinkedHashMap<>(all);
              own.keySet().retainAll(program.sizeNames());
              return own;
            })
        .distinct()
        .toList();
  }

  /** Returns the sizes that are given one value each. */
  Map<String, Long> singleSizes() {
    Map<String, Long> single = new LinkedHashMap<>();
    sizes
        .lists()
        .forEach(
            (name, values) -> {
              if (values.size() == 1) {
                single.put(name, values.get(0));
              }
            });
    return single;
  }

  boolean includes(Map<String, Long> values) {
    return values.entrySet().stream()
        .allMatch(
            size ->
                sizes
                    .lists()
                    .getOrDefault(size.getKey(), List.of(size.getValue()))
                    .contains(size.getValue()));
  }
}
