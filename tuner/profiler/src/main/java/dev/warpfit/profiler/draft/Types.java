package dev.warpfit.profiler.draft;

import dev.warpfit.profiler.description.CudaType;
import dev.warpfit.profiler.draft.CudaSource.Declaration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types of one kernel's declarations, with aliases and template parameters replaced. */
final class Types {
  private static final int MAX_REPLACEMENTS = 8;
  private static final int MAX_LENGTH = 200;
  private static final Pattern WORD = Pattern.compile("\\w+");

  private final CudaSource source;
  private final Map<String, String> aliases;

  Types(CudaSource source, Map<String, String> templateArguments) {
    this.source = source;
    aliases = new HashMap<>(source.typeAliases());
    aliases.putAll(templateArguments);
  }

  CudaType of(Declaration declaration) {
    return of(declaration.type() + (declaration.extents().isEmpty() ? "" : "*"));
  }

  CudaType of(String spelling) {
    String text = spelling.replaceAll("\\b(__restrict(__)?|__grid_constant__)\\b", "");
    for (int i = 0;
        i < MAX_REPLACEMENTS && text.length() < MAX_LENGTH && CudaType.parse(text).isStruct();
        i++) {
      text =
          WORD.matcher(text)
              .replaceAll(
                  word ->
                      Matcher.quoteReplacement(aliases.getOrDefault(word.group(), word.group())));
    }
    return CudaType.parse(text);
  }

  /**
   * Returns a struct's members if the source defines it with only numbers, vectors and pointers to
   * these.
   */
  List<Declaration> plainMembers(CudaType struct) {
    List<Declaration> members =
        source.members(struct.text().replaceAll("\\b(const|struct)\\b|\\W", ""));
    return members.stream().anyMatch(member -> of(member).isStruct() || !member.extents().isEmpty())
        ? List.of()
        : members;
  }
}
