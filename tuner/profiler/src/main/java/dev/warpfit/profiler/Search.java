package dev.warpfit.profiler;

import dev.warpfit.Choice;
import dev.warpfit.WarpfitException;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.candidate.Exploration;
import dev.warpfit.profiler.candidate.SearchSpace;
import dev.warpfit.profiler.check.Reference;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.model.ProgramAssembler;
import dev.warpfit.profiler.model.Sampled;
import dev.warpfit.profiler.sample.Sample;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.program.Chooser;
import dev.warpfit.program.Notes;
import dev.warpfit.program.Program;
import dev.warpfit.program.Rejection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Covers a kernel's configurations: all of a small space, and of a large one what time allows. */
final class Search {
  private static final int SMALL_COMPILATIONS = 64;
  private static final int SMALL_CONFIGURATIONS = 1024;
  private static final int MAX_CANDIDATES = 4096;
  private static final int BATCH_COMPILATIONS = 8;
  private static final int BATCH_CONFIGURATIONS = 128;

  /** If nothing survives of this many compilations, the fault is not in the macros. */
  private static final int HOPELESS_COMPILATIONS = 32;

  /** The search is steered by a middling GPU; the program still chooses for each on its own. */
  private static final String GUIDING_GPU = "rtx-a4000";

  private final KernelDescription description;
  private final Survey survey;
  private final ProgramAssembler assembler;
  private final SearchSpace space;
  private final Map<Map<String, Long>, List<Configuration>> groups;
  private final Set<Configuration> tried = new HashSet<>();
  private final Map<Configuration, Sampled> found = new HashMap<>();

  Search(KernelDescription description, Survey survey, ProgramAssembler assembler) {
    this.description = description;
    this.survey = survey;
    this.assembler = assembler;
    this.space = SearchSpace.of(description);
    this.groups = space.byMacros(description);
  }

  Program run(Duration budget) {
    boolean small =
        groups.size() <= SMALL_COMPILATIONS
            && space.configurations().size() <= SMALL_CONFIGURATIONS;
    // Finishing keeps a program independent of the machine's speed, unless the caller is in a
    // hurry.
    if (groups.size() == 1 || (small && budget.toSeconds() >= Profiler.DEFAULT_BUDGET_SECONDS)) {
      visit(space.configurations());
    } else {
      explore(System.nanoTime() + budget.toNanos());
    }
    List<Sampled> sampled =
        space.configurations().stream().filter(found::containsKey).map(found::get).toList();
    if (sampled.isEmpty()) {
      throw survey.failure(space.configurations().get(0));
    }
    return assembler.assemble(sampled, notes(sampled));
  }

  private List<Sampled> visit(List<Configuration> batch) {
    List<Sampled> sampled = survey.run(batch);
    tried.addAll(batch);
    sampled.forEach(each -> found.put(each.subject().configuration(), each));
    return sampled;
  }

  private void explore(long deadlineNanos) {
    Exploration exploration = new Exploration(groups.keySet());
    int perGroup = space.configurations().size() / groups.size();
    int batchSize = Math.max(2, Math.min(BATCH_COMPILATIONS, BATCH_CONFIGURATIONS / perGroup));
    long[] guide = null;
    for (int compilations = 0; !exploration.isFinished(); compilations += batchSize) {
      boolean spent = System.nanoTime() > deadlineNanos || found.size() >= MAX_CANDIDATES;
      if (found.isEmpty() ? compilations >= HOPELESS_COMPILATIONS : spent) {
        return;
      }
      List<Sampled> sampled =
          visit(
              exploration.next(batchSize).stream()
                  .flatMap(macros -> groups.getOrDefault(macros, List.of()).stream())
                  .toList());
      if (!sampled.isEmpty()) {
        if (guide == null) {
          guide = largest(sampled.get(0)).values().values().stream().mapToLong(n -> n).toArray();
        }
        score(exploration, assembler.assemble(sampled, Notes.NONE), guide);
      }
    }
  }

  private void score(Exploration exploration, Program batch, long[] sizes) {
    List<Choice> ranking;
    try {
      ranking = Chooser.of(batch, Catalogue.find(GUIDING_GPU)).rank(sizes);
    } catch (WarpfitException noneUsable) {
      return;
    }
    Set<Map<String, Long>> scored = new HashSet<>();
    for (Choice choice : ranking) {
      Map<String, Long> macros = description.macros(choice.block(), choice.tunables());
      if (scored.add(macros)) {
        exploration.score(macros, choice.predictedMs());
      }
    }
  }

  private Notes notes(List<Sampled> sampled) {
    List<Rejection> rejected = new ArrayList<>();
    for (Configuration each : space.configurations()) {
      survey
          .rejection(each)
          .ifPresent(reason -> rejected.add(new Rejection(each.block(), each.tunables(), reason)));
    }
    rejected.addAll(space.excluded());
    Reference reference = survey.reference().orElseThrow();
    int all = space.configurations().size();
    String share =
        tried.size() == all
            ? "all " + all + " configurations"
            : String.format(
                Locale.ROOT,
                "%d of %d configurations (%.1f%%; a larger --budget covers more)",
                tried.size(),
                all,
                100.0 * tried.size() / all);
    String coverage =
        "Tried %s and kept %d%s. Checked from %s against %s; sampled %sup to %s."
            .formatted(
                share,
                sampled.size(),
                space.excludedCount() == 0
                    ? ""
                    : "; the constraints exclude " + space.excludedCount() + " more",
                reference.sizes(),
                reference.configuration(),
                sampled.size() > 1 ? sampled.get(0).subject().configuration() + " " : "",
                largest(sampled.get(0)));
    return new Notes(List.of(), rejected, reference.warnings(), coverage);
  }

  private static Sizes largest(Sampled sampled) {
    List<Sample> round = sampled.round();
    return round.get(round.size() - 1).sizes();
  }
}
