package dev.warpfit.profiler.draft;

import static dev.warpfit.profiler.description.KernelDescription.BLOCK_NAMES;
import static dev.warpfit.profiler.draft.Lines.list;
import static dev.warpfit.profiler.draft.Lines.quoted;

import dev.warpfit.profiler.description.CudaType;
import dev.warpfit.profiler.draft.CudaSource.Declaration;
import dev.warpfit.profiler.draft.CudaSource.Kernel;
import dev.warpfit.profiler.draft.LaunchGuess.Axis;
import dev.warpfit.profiler.expression.Expression;
import dev.warpfit.profiler.text.CppText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The draft for one kernel. */
final class Draft {
  private static final Pattern DYNAMIC_SHARED =
      Pattern.compile("\\bextern\\s+__shared__\\s+([\\w\\s:]+?)\\s+\\w+\\s*\\[");

  private final CudaSource source;
  private final Kernel kernel;
  private final String name;
  private final Map<String, String> templateArguments = new LinkedHashMap<>();
  private final Set<String> integers = new LinkedHashSet<>();
  private final Set<String> sizes = new LinkedHashSet<>();
  private final Map<String, String> lengths = new HashMap<>();
  private final Types types;
  private final Bounds bounds;

  Draft(CudaSource source, Kernel kernel, String name) {
    this.source = source;
    this.kernel = kernel;
    this.name = name;
    List<String> given =
        CppText.split(name.replaceFirst("^[^<]*<?", "").replaceFirst(">$", ""), ',');
    for (Declaration parameter : kernel.templateParameters()) {
      int position = templateArguments.size();
      templateArguments.put(
          parameter.name(),
          position < given.size() ? given.get(position) : guessArgument(parameter));
    }
    types = new Types(source, templateArguments);
    for (Declaration parameter : kernel.parameters()) {
      CudaType type = types.of(parameter);
      if (!type.pointer()
          && !type.isReal()
          && !type.isStruct()
          && type.lanes() == 1
          && !type.text().equals("bool")) {
        integers.add(parameter.name());
      }
    }
    Map<String, String> constants = new HashMap<>(source.constants());
    constants.putAll(templateArguments);
    bounds = new Bounds(kernel.body(), integers, constants);
    for (Declaration parameter : kernel.parameters()) {
      if (types.of(parameter).pointer()) {
        LengthGuess.of(parameter.name(), bounds)
            .ifPresent(length -> lengths.put(parameter.name(), length));
      }
    }
  }

  String text(Path sourcePath, List<String> otherKernels) {
    Lines launch = launch();
    lengths.values().forEach(this::noteSizes);
    integers.stream()
        .filter(n -> Pattern.compile("[^<]<=?\\s*" + n + "\\b").matcher(bounds.body()).find())
        .forEach(sizes::add);
    List<String> ordered = new ArrayList<>(integers.stream().filter(sizes::contains).toList());
    sizes.stream().filter(size -> !integers.contains(size)).forEach(ordered::add);

    Lines lines = new Lines();
    lines.add(
        "# A draft. Check each line that is marked as a guess, then run \"tuner profile\" on this file.");
    lines.add("source = " + quoted(sourcePath.toString()));
    boolean instantiate = !templateArguments.isEmpty() && !name.contains("<");
    String guess =
        otherKernels.isEmpty()
            ? ""
            : "the first kernel; --kernel also takes " + String.join(", ", otherKernels);
    lines.add(
        "kernel = "
            + quoted(
                instantiate
                    ? name + "<" + String.join(", ", templateArguments.values()) + ">"
                    : name),
        instantiate ? "the template arguments" + (guess.isEmpty() ? "" : ", and " + guess) : guess);
    lines.add("sizes = " + list(ordered), "the integers that bound an index");
    lines.addAll(launch);
    lines.add("args = [");
    kernel.parameters().forEach(parameter -> addArgument(lines, parameter, ordered));
    lines.add("]");
    addMemory(lines);
    return lines.toString();
  }

  private static String guessArgument(Declaration parameter) {
    if (parameter.type().matches("typename|class")) {
      return "float";
    }
    return parameter.type().equals("bool")
        ? "false"
        : parameter.name().matches("(?i).*(block|threads).*") ? "256" : "16";
  }

  private Lines launch() {
    List<Axis> axes = LaunchGuess.axes(bounds);
    axes.forEach(axis -> axis.limit().ifPresent(limit -> noteSizes(limit.toString())));
    boolean perThread = axes.stream().allMatch(Axis::perThread);
    List<String> extents = new ArrayList<>();
    for (Axis axis : axes) {
      String extent =
          axis.limit()
              .map(Polynomial::toString)
              .filter(limit -> !limit.contains("grid_"))
              .orElseGet(() -> unboundedExtent(axis));
      extents.add(
          axis.perThread() && !perThread
              ? "ceil_div(" + extent + ", " + BLOCK_NAMES.get(extents.size()) + ")"
              : extent);
    }
    Lines lines = new Lines();
    boolean checked = axes.stream().allMatch(axis -> axis.limit().isPresent());
    String why =
        checked ? "what the index is compared with" : "no bounds check on the index was found";
    lines.add(
        (perThread ? "threads = " : "grid = ") + list(extents),
        perThread ? why : "one block for each item; " + why);
    if (perThread && axes.size() == 1 && bounds.body().contains("gridDim_x")) {
      lines.add(
          "grid = " + list(List.of("min(ceil_div(" + extents.get(0) + ", block_x), 4096)")),
          "a grid-stride loop; give the grid that you launch");
    }
    int dimensions = LaunchGuess.dimensions(bounds, "threadIdx");
    if (dimensions != axes.size()) {
      lines.add("block_dimensions = " + dimensions);
    }
    addFixedBlock(lines, axes.stream().flatMap(axis -> axis.width().stream()).toList(), dimensions);
    return lines;
  }

  /** With no check to go by: a parameter that is not yet spoken for, else a size of its own. */
  private String unboundedExtent(Axis axis) {
    if (!bounds.body().contains("blockIdx")) {
      return "1";
    }
    Optional<String> unused =
        integers.stream()
            .filter(
                n ->
                    !sizes.contains(n)
                        && (axis.perThread()
                            || !Pattern.compile("\\b" + n + "\\b").matcher(bounds.body()).find()))
            .findFirst();
    String size =
        unused.orElse(
            (axis.perThread() ? "items" : "blocks") + (sizes.isEmpty() ? "" : "_" + sizes.size()));
    sizes.add(size);
    return size;
  }

  /** A source that multiplies the block index by a constant has that block built in. */
  private void addFixedBlock(Lines lines, List<String> widths, int dimensions) {
    if (widths.size() != dimensions || widths.stream().anyMatch(integers::contains)) {
      return;
    }
    List<String> values =
        widths.stream()
            .flatMap(w -> bounds.highest(w, 0).stream())
            .map(Polynomial::toString)
            .filter(v -> v.matches("\\d+"))
            .toList();
    boolean macros =
        widths.stream()
            .allMatch(
                w ->
                    w.matches("[A-Z]\\w*|block_size_[xyz]")
                        && source.acceptsMacro(w)
                        && !templateArguments.containsKey(w));
    String why =
        "the source uses "
            + String.join(" and ", new LinkedHashSet<>(widths))
            + " in place of blockDim";
    if (macros && Set.copyOf(widths).size() == dimensions) {
      lines.add("block_macros = " + list(widths), why);
    } else if (macros && dimensions == 2) {
      lines.add("block_macros = " + list(widths.subList(0, 1)), why);
      lines.add("constraints = [\"block_x == block_y\"]");
    } else if (values.size() == dimensions) {
      lines.add("blocks = [[" + String.join(", ", values) + "]]", why);
    }
  }

  private void noteSizes(String expression) {
    Expression.parse(expression).names().stream().filter(integers::contains).forEach(sizes::add);
  }

  private void addArgument(Lines lines, Declaration parameter, List<String> allSizes) {
    CudaType type = types.of(parameter);
    String head = "  " + entryStart(parameter.name(), type);
    if (type.pointer()) {
      String length = lengths.get(parameter.name());
      String guess =
          length != null ? "the largest index used" : "the indices could not be followed";
      length = length != null ? length : allSizes.isEmpty() ? "1024" : String.join(" * ", allSizes);
      String more = type.isStruct() ? ", bytes = 16" : "";
      if (length.equals("grid_x")
          && !type.isConst()
          && LaunchGuess.axes(bounds).get(0).perThread()) {
        more += ", compare = \"sum\"";
        guess = "one partial sum for each block";
      }
      lines.add(
          head + ", length = " + quoted(length) + more + " },",
          guess + (type.isStruct() ? "; the struct's size" : ""));
    } else if (type.isStruct()) {
      addStruct(lines, head, types.plainMembers(type));
    } else if (sizes.contains(parameter.name())) {
      lines.add(head + ", value = " + quoted(parameter.name()) + " },");
    } else {
      lines.add(head + ", value = " + one(type) + " },", "give a typical value");
    }
  }

  private void addStruct(Lines lines, String head, List<Declaration> members) {
    if (members.isEmpty()) {
      lines.add(head + ", fields = [{ type = \"int\", value = 1 }] },", "list the struct's fields");
      return;
    }
    lines.add(head + ", fields = [");
    for (Declaration member : members) {
      CudaType type = types.of(member);
      String start = "    " + entryStart(member.name(), type);
      if (type.pointer()) {
        lines.add(start + ", length = 1024 },", "give the length in terms of the sizes");
      } else {
        lines.add(start + ", value = " + one(type) + " },", "give a typical value, or a size");
      }
    }
    lines.add("  ] },");
  }

  private static String entryStart(String name, CudaType type) {
    return "{ name = " + quoted(name) + ", type = " + quoted(type.text());
  }

  private static String one(CudaType type) {
    String one = type.isReal() ? "1.0" : "1";
    return type.lanes() == 1 ? one : "[" + (one + ", ").repeat(type.lanes() - 1) + one + "]";
  }

  private void addMemory(Lines lines) {
    Matcher shared = DYNAMIC_SHARED.matcher(bounds.body());
    if (shared.find()) {
      int bytes = Math.max(Float.BYTES, types.of(shared.group(1)).elementBytes());
      String threads =
          String.join(" * ", BLOCK_NAMES.subList(0, LaunchGuess.dimensions(bounds, "threadIdx")));
      lines.add("shared_bytes = " + quoted(bytes + " * " + threads), "one element for each thread");
    }
    List<String> entries = new ArrayList<>();
    for (Declaration variable : source.constantMemory()) {
      CudaType type = types.of(variable.type());
      Optional<Polynomial> length =
          bounds.highest(
              "("
                  + String.join(
                      ") * (", variable.extents().isEmpty() ? List.of("1") : variable.extents())
                  + ")",
              0);
      if (!type.isStruct() && length.isPresent()) {
        entries.add(
            entryStart(variable.name(), type)
                + ", length = "
                + quoted(length.get().toString())
                + " }");
      }
    }
    if (!entries.isEmpty()) {
      lines.add("constants = [" + String.join(", ", entries) + "]", "random contents");
    }
  }
}
