package dev.warpfit.profiler.description;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads compiler options into one spelling that NVRTC and nvcc both take. Only listed options pass,
 * because nvcc hands its own to a shell, and some of them run programs or write files.
 */
final class CompilerOptions {
  private static final Pattern KEPT =
      Pattern.compile(
          "--?(use_fast_math|restrict|extra-device-vectorization|std=c\\+\\+(?:11|14|17|20)"
              + "|maxrregcount=\\d{1,3}|(?:fmad|ftz|prec-div|prec-sqrt)=(?:true|false))");
  private static final Pattern WITHOUT_EFFECT =
      Pattern.compile(
          "-O[0-3]|-w|-g|-m64|--?(lineinfo|generate-line-info|expt-relaxed-constexpr|Wno-deprecated-gpu-targets)"
              + "|--?(arch|gpu-architecture)=\\w+|(-Xptxas|--ptxas-options)=(-v|-O3)");
  private static final Pattern TAKES_NEXT =
      Pattern.compile("-[DI]|--?(std|maxrregcount|fmad|ftz|prec-div|prec-sqrt|arch|Xptxas)");
  private static final Pattern DEFINE = Pattern.compile("-D=?(\\w+)(?:=(.*))?");
  private static final Pattern INCLUDE = Pattern.compile("(?:-I=?|--include-path=)(.+)");
  private static final List<String> CHOICES =
      List.of(
          "--use_fast_math",
          "--std=c++NN",
          "--maxrregcount=N",
          "--fmad=B",
          "--ftz=B",
          "--prec-div=B",
          "--prec-sqrt=B",
          "--restrict",
          "--extra-device-vectorization",
          "-DNAME=VALUE",
          "-IDIR");

  private CompilerOptions() {}

  /** Returns the options, and moves each {@code -D} into {@code defines}. */
  static List<String> read(List<Setting> settings, Map<String, Setting> defines) {
    List<String> options = new ArrayList<>();
    for (Iterator<Setting> rest = settings.iterator(); rest.hasNext(); ) {
      Setting setting = rest.next();
      String option = setting.text().strip().replaceFirst("^(?!-[DI]\\S)(-[-\\w]+) +", "$1=");
      if (TAKES_NEXT.matcher(option).matches() && rest.hasNext()) {
        option = option + "=" + rest.next().text();
      }
      Matcher kept = KEPT.matcher(option);
      Matcher define = DEFINE.matcher(option);
      Matcher include = INCLUDE.matcher(option);
      if (kept.matches()) {
        options.add("--" + kept.group(1));
      } else if (include.matches()) {
        options.add(KernelDescription.INCLUDE_OPTION + include.group(1));
      } else if (define.matches()) {
        if (defines.put(
                define.group(1), setting.with(define.group(2) == null ? "1" : define.group(2)))
            != null) {
          throw setting.error(define.group(1) + " is defined twice");
        }
      } else if (!WITHOUT_EFFECT.matcher(option).matches()) {
        throw setting.error(Setting.unknown("option", setting.text(), CHOICES));
      }
    }
    return List.copyOf(options);
  }
}
