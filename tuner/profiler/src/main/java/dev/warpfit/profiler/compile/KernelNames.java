package dev.warpfit.profiler.compile;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.description.KernelDescription;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the PTX entry that a description's kernel name means. */
final class KernelNames {
  private static final String PROBE = "warpfit_instance";
  private static final Pattern MANGLED = Pattern.compile("_Z(N?)");
  private static final Pattern LENGTH = Pattern.compile("L?(\\d{1,4})");
  private static final Pattern TEMPLATE =
      Pattern.compile("\\btemplate\\s*<[^;{}]*?__global__[^;{}]*?\\b(?!__)(\\w+)\\s*\\(");

  private KernelNames() {}

  /** Returns C++ that instantiates a templated kernel, and shows its mangled name in the PTX. */
  static String probe(String kernel) {
    return kernel.contains("<")
        ? "extern \"C\" __global__ void "
            + PROBE
            + "(void** out) { *out = (void*) "
            + kernel
            + "; }\n"
        : "";
  }

  static String entry(KernelDescription description, Ptx ptx, Sources sources) {
    String wanted = description.kernel().replaceFirst("^::", "");
    List<String> entries =
        ptx.kernels().stream().filter(name -> !name.startsWith("warpfit_")).toList();
    Set<String> probed = ptx.wordsIn(PROBE);
    List<String> matches =
        entries.stream().filter(name -> name.equals(wanted) || probed.contains(name)).toList();
    if (matches.isEmpty()) {
      matches = entries.stream().filter(name -> qualified(name).equals(wanted)).toList();
    }
    if (matches.isEmpty()) {
      matches = entries.stream().filter(name -> qualified(name).endsWith("::" + wanted)).toList();
    }
    if (matches.size() > 1) {
      throw new BadInputException(
          description.file()
              + ": several kernels are named \""
              + wanted
              + "\"; give template arguments, a namespace, or one of "
              + String.join(", ", matches));
    }
    if (matches.isEmpty()) {
      throw notFound(description, entries, sources);
    }
    return matches.get(0);
  }

  static BadInputException notFound(
      KernelDescription description, List<String> entries, Sources sources) {
    Set<String> names = new LinkedHashSet<>();
    entries.forEach(entry -> names.add(qualified(entry)));
    for (String code : sources.code()) {
      TEMPLATE.matcher(code).results().forEach(t -> names.add(t.group(1) + "<...>"));
    }
    return new BadInputException(
        description.file()
            + ": "
            + description.source().getFileName()
            + " has no kernel \""
            + description.kernel()
            + "\"; "
            + (names.isEmpty()
                ? "it defines no __global__ function"
                : "its kernels are " + String.join(", ", names)));
  }

  /** Returns {@code ns::f} for an Itanium-mangled name, and any other name as it is. */
  static String qualified(String entry) {
    Matcher mangled = MANGLED.matcher(entry);
    if (!mangled.lookingAt()) {
      return entry;
    }
    boolean nested = !mangled.group(1).isEmpty();
    List<String> parts = new ArrayList<>();
    Matcher length = LENGTH.matcher(entry);
    int at = mangled.end();
    while ((nested || parts.isEmpty()) && length.region(at, entry.length()).lookingAt()) {
      at = Math.min(entry.length(), length.end() + Integer.parseInt(length.group(1)));
      parts.add(entry.substring(length.end(), at));
    }
    parts.removeIf(part -> part.startsWith("_GLOBAL__N") || part.startsWith("_INTERNAL"));
    return parts.isEmpty() ? entry : String.join("::", parts);
  }
}
