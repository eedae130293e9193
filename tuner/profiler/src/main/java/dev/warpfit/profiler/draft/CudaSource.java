package dev.warpfit.profiler.draft;

import dev.warpfit.profiler.text.CppText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The declarations of a CUDA file, found by their look. It need not compile, and is not expanded.
 */
final class CudaSource {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\b(__launch_bounds__|__attribute__|__maxnreg__)\\s*\\(");
  private static final Pattern KERNEL =
      Pattern.compile(
          "(?:\\btemplate\\s*<([^;{}]{0,500})>[\\s\\w\"]{0,80})?\\b__global__\\b[\\s\\w]{0,80}?(\\w+)\\s*\\(");
  private static final Pattern CONSTANT =
      Pattern.compile(
          "#\\h*define\\h+(\\w+)\\h+(\\S.*)|\\bconst(?:expr)?\\s[\\w\\s]{1,40}?(\\w+)\\s*=\\s*([\\w\\s+*/()-]+?)(?:(?<=\\d)[uUlL]+)?\\s*;");
  private static final Pattern ALIAS =
      Pattern.compile(
          "\\btypedef\\s+([\\w\\s:]+?)\\s+(\\w+)\\s*;|\\busing\\s+(\\w+)\\s*=\\s*([\\w\\s:]+?)\\s*;");
  private static final Pattern CONSTANT_MEMORY =
      Pattern.compile("\\b__constant__\\s+([^;=(){}]+);");
  private static final Pattern DECLARATION =
      Pattern.compile("(.*?[\\s*&])(\\w+)\\s*((?:\\[[^]]*]\\s*)*)", Pattern.DOTALL);

  private final String code;
  private final Map<String, String> constants = new HashMap<>();
  private final Map<String, String> typeAliases = new HashMap<>();

  /** A parameter or variable; {@code extents} holds what its square brackets do. */
  record Declaration(String type, String name, List<String> extents) {}

  record Kernel(
      String name,
      List<Declaration> templateParameters,
      List<Declaration> parameters,
      String body) {}

  CudaSource(String text) {
    code = withoutAttributes(CppText.withoutComments(text));
    for (Matcher found = CONSTANT.matcher(code); found.find(); ) {
      int group = found.group(1) != null ? 1 : 3;
      constants.putIfAbsent(found.group(group), found.group(group + 1).strip());
    }
    for (Matcher found = ALIAS.matcher(code); found.find(); ) {
      boolean typedef = found.group(1) != null;
      typeAliases.putIfAbsent(found.group(typedef ? 2 : 3), found.group(typedef ? 1 : 4));
    }
    constants.forEach(typeAliases::putIfAbsent);
  }

  /** Returns the text of each macro and integer constant. */
  Map<String, String> constants() {
    return constants;
  }

  /** Returns what each typedef, alias or macro stands for. */
  Map<String, String> typeAliases() {
    return typeAliases;
  }

  /** Returns whether the source leaves a macro for the compiler's caller to set. */
  boolean acceptsMacro(String name) {
    return !constants.containsKey(name)
        || Pattern.compile("#\\h*ifndef\\h+" + name + "\\b").matcher(code).find();
  }

  List<Declaration> constantMemory() {
    return CONSTANT_MEMORY
        .matcher(code)
        .results()
        .map(found -> declaration(found.group(1).replace("__device__", ""), 0))
        .toList();
  }

  /** Returns the data members of a struct; none if it is not defined here, or has functions. */
  List<Declaration> members(String struct) {
    String body = "\\s*\\{([^{}()]*+)}\\s*";
    Matcher found =
        Pattern.compile(
                "\\bstruct\\s+"
                    + struct
                    + body
                    + "|\\btypedef\\s+struct\\s*\\w*"
                    + body
                    + struct
                    + "\\b")
            .matcher(code);
    List<Declaration> members = new ArrayList<>();
    if (found.find()) {
      for (String line : CppText.split(found.group(found.group(1) != null ? 1 : 2), ';')) {
        List<String> names = CppText.split(line, ',');
        for (int i = 0; i < names.size(); i++) {
          String type = i == 0 ? "" : members.get(members.size() - 1).type() + " ";
          members.add(declaration(type + names.get(i).replaceFirst("(?s)=.*", ""), members.size()));
        }
      }
    }
    return members;
  }

  /** Returns the kernels that are defined, in order. */
  List<Kernel> kernels() {
    List<Kernel> kernels = new ArrayList<>();
    for (Matcher found = KERNEL.matcher(code); found.find(); ) {
      int end = CppText.afterClosing(code, found.end() - 1);
      int open = code.indexOf('{', end);
      if (open >= 0 && !code.substring(end, open).contains(";")) {
        String body = code.substring(open, CppText.afterClosing(code, open));
        String template = found.group(1) == null ? "" : found.group(1);
        kernels.add(
            new Kernel(
                found.group(2),
                declarations(template),
                declarations(code.substring(found.end(), end - 1)),
                body));
      }
    }
    return kernels;
  }

  private static List<Declaration> declarations(String list) {
    List<Declaration> declarations = new ArrayList<>();
    for (String text : CppText.split(list, ',')) {
      if (!text.equals("void")) {
        declarations.add(declaration(text.replaceFirst("(?s)=.*", ""), declarations.size()));
      }
    }
    return declarations;
  }

  private static Declaration declaration(String text, int position) {
    Matcher parts = DECLARATION.matcher(text.strip());
    if (!parts.matches()
        || parts.group(2).matches("int|char|short|long|float|double|__restrict__")) {
      return new Declaration(text.strip(), "arg" + position, List.of());
    }
    List<String> extents =
        Pattern.compile("\\[([^]]*)]")
            .matcher(parts.group(3))
            .results()
            .map(e -> e.group(1))
            .toList();
    return new Declaration(parts.group(1).strip(), parts.group(2), extents);
  }

  private static String withoutAttributes(String code) {
    StringBuilder kept = new StringBuilder();
    int at = 0;
    for (Matcher found = ATTRIBUTE.matcher(code); found.find(at); ) {
      kept.append(code, at, found.start());
      at = CppText.afterClosing(code, found.end() - 1);
    }
    return kept.append(code, at, code.length()).toString();
  }
}
