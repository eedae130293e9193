package dev.warpfit.profiler.compile;

import dev.warpfit.BadInputException;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.description.KernelDescription;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates CUDA C++ with one set of macros to PTX: by NVRTC if it can, else by the toolkit. */
final class Translation {
  private static final Pattern MISSING_HEADER =
      Pattern.compile("(?:could not|cannot) open source file \"([^\"]+)\"");
  private static final Pattern UNKNOWN_NAME =
      Pattern.compile("is undefined|namespace name|\"std\" has no member");

  private final KernelDescription description;
  private final Map<String, Long> macros;
  private final Sources sources;

  Translation(KernelDescription description, Map<String, Long> macros, Sources sources) {
    this.description = description;
    this.macros = new TreeMap<>(macros);
    this.sources = sources;
  }

  /** Returns the PTX of the oldest architecture for which the source compiles and assembles. */
  Assembly oldest() {
    List<Integer> all = Catalogue.architectures();
    Outcome<Assembly> outcome = oldest(all, capability -> embedded(capability, ""));
    if (outcome.product().isEmpty() && UNKNOWN_NAME.matcher(outcome.log()).find()) {
      Outcome<Assembly> retried =
          oldest(all, capability -> embedded(capability, StandardHeaders.INCLUDE_ALL));
      // The stand-ins may clash with the user's own definitions, and hide the real error.
      boolean clashed = retried.log().contains("invalid redeclaration");
      outcome = clashed ? outcome : retried;
    }
    if (outcome.product().isEmpty() && sources.mayNeedToolkit()) {
      Outcome<Assembly> failed = outcome;
      Toolkit toolkit = Toolkit.find().orElseThrow(() -> noToolkit(failed));
      List<Integer> supported = all.stream().filter(toolkit::supports).toList();
      if (supported.isEmpty()) {
        throw noToolkit(failed);
      }
      outcome =
          oldest(
              supported,
              capability ->
                  probing("", unit -> toolkit.ptx(unit, sources.texts(), options(capability))));
    }
    if (outcome.product().isEmpty()) {
      throw failure(outcome, "");
    }
    return outcome.product().get();
  }

  /** A failure that the newest architecture shares is not worth repeating on those between. */
  private Outcome<Assembly> oldest(
      List<Integer> capabilities, IntFunction<Outcome<String>> compiler) {
    Outcome<Assembly> first = assembled(compiler.apply(capabilities.get(0)));
    if (first.product().isPresent() || MISSING_HEADER.matcher(first.log()).find()) {
      return first;
    }
    Outcome<Assembly> newest = assembled(compiler.apply(capabilities.get(capabilities.size() - 1)));
    for (int i = 1; newest.product().isPresent() && i < capabilities.size() - 1; i++) {
      Outcome<Assembly> between = assembled(compiler.apply(capabilities.get(i)));
      if (between.product().isPresent()) {
        return between;
      }
    }
    return newest;
  }

  private Outcome<Assembly> assembled(Outcome<String> compiled) {
    if (compiled.product().isEmpty()) {
      return new Outcome<>(Optional.empty(), compiled.log());
    }
    Ptx ptx = new Ptx(compiled.product().get());
    String entry = KernelNames.entry(description, ptx, sources);
    DeclaredTypes.check(description, ptx);
    return Assembly.of(ptx.only(entry), entry, true);
  }

  private Outcome<String> embedded(int capability, String preamble) {
    Map<String, String> headers = new LinkedHashMap<>(StandardHeaders.texts());
    headers.putAll(sources.texts());
    List<String> options = options(capability);
    options.add("--device-as-default-execution-space");
    options.add("--device-int128");
    return probing(preamble, unit -> Nvrtc.ptx(unit, headers, options));
  }

  /** Asks for the parameters' types too, unless the kernel's name is not one that C++ resolves. */
  private Outcome<String> probing(String preamble, Function<String, Outcome<String>> compiler) {
    Outcome<String> outcome =
        compiler.apply(unit(preamble) + DeclaredTypes.probe(description.kernel()));
    return outcome.product().isEmpty() && isOutsideSources(outcome)
        ? compiler.apply(unit(preamble))
        : outcome;
  }

  private static boolean isOutsideSources(Outcome<?> failed) {
    return failed.errors().startsWith("description");
  }

  private List<String> options(int capability) {
    List<String> options = new ArrayList<>(description.options());
    options.removeIf(option -> option.startsWith(KernelDescription.INCLUDE_OPTION));
    options.add("--gpu-architecture=compute_" + capability);
    return options;
  }

  private String unit(String preamble) {
    StringBuilder unit = new StringBuilder(preamble);
    description
        .defines()
        .forEach((name, value) -> unit.append("#define " + name + " " + value + "\n"));
    macros.forEach((name, value) -> unit.append("#define " + name + " " + value + "\n"));
    return unit + "#include \"" + Sources.MAIN + "\"\n" + KernelNames.probe(description.kernel());
  }

  private BadInputException noToolkit(Outcome<?> outcome) {
    Matcher header = MISSING_HEADER.matcher(outcome.log());
    String need =
        header.find()
            ? "The header "
                + header.group(1)
                + " is neither beside the source nor built in. If it is the host's or CUDA's, it needs"
            : "If the cause is host code, such as main or a launch, that needs";
    return failure(
        outcome,
        "\n"
            + need
            + " the CUDA toolkit, and no usable nvcc was found in CUDA_HOME or on the PATH.");
  }

  private BadInputException failure(Outcome<?> outcome, String advice) {
    String errors = outcome.errors();
    String with = macros.isEmpty() ? "" : " with " + macros.toString().replaceAll("[{}]", "");
    String kernels = "";
    if (isOutsideSources(outcome) && description.kernel().contains("<")) {
      kernels = "\n" + KernelNames.notFound(description, List.of(), sources).getMessage();
    }
    return new BadInputException(
        description.source()
            + ": does not compile"
            + with
            + ":\n"
            + sources.withRealNames(errors)
            + kernels
            + advice);
  }
}
