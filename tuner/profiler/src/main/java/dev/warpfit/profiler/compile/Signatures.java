package dev.warpfit.profiler.compile;

import dev.warpfit.BadInputException;
import dev.warpfit.emulator.Entry;
import dev.warpfit.emulator.Parameter;
import dev.warpfit.profiler.description.Argument;
import dev.warpfit.profiler.description.KernelDescription;
import java.util.List;
import java.util.stream.Collectors;

/** Compares a description's arguments with the parameters of the compiled kernel. */
public final class Signatures {
  private Signatures() {}

  /** Throws a {@link BadInputException} unless they agree in number and in type. */
  public static void check(KernelDescription description, Entry entry) {
    List<Parameter> parameters = entry.parameters();
    List<Argument> arguments = description.arguments();
    String where = description.file() + ": ";
    if (parameters.size() != arguments.size()) {
      String kinds = parameters.stream().map(Signatures::inWords).collect(Collectors.joining("; "));
      throw new BadInputException(
          where
              + description.kernel()
              + " takes "
              + parameters.size()
              + " arguments"
              + (kinds.isEmpty() ? "" : " (" + kinds + ")")
              + ", but args lists "
              + arguments.size());
    }
    for (int i = 0; i < arguments.size(); i++) {
      if (!fits(arguments.get(i), parameters.get(i))) {
        throw mismatch(description, i, inWords(parameters.get(i)));
      }
    }
  }

  static BadInputException mismatch(KernelDescription description, int index, String expected) {
    Argument argument = description.arguments().get(index);
    return new BadInputException(
        "%s: argument %s, %s, is described as %s, but %s takes %s"
            .formatted(
                description.file(),
                index + 1,
                argument.name(),
                argument.type().text(),
                description.kernel(),
                expected));
  }

  private static boolean fits(Argument argument, Parameter parameter) {
    if (argument.signature().bytes() != parameter.bytes()) {
      return false;
    }
    boolean real = !argument.type().pointer() && argument.type().isReal();
    return parameter.type().startsWith("b") || real == parameter.type().startsWith("f");
  }

  private static String inWords(Parameter parameter) {
    return switch (parameter.type()) {
      case "f32" -> "a float";
      case "f64" -> "a double";
      case "u64", "s64", "b64" -> "a pointer or 64-bit integer";
      case "b8" -> "a struct or vector of " + parameter.bytes() + " bytes";
      default -> "an integer of " + 8 * parameter.bytes() + " bits";
    };
  }
}
