package dev.warpfit.profiler.check;

import dev.warpfit.BadInputException;
import dev.warpfit.profiler.Workers;
import dev.warpfit.profiler.check.Outcome.Faulted;
import dev.warpfit.profiler.check.Outcome.Finished;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the reference. Nobody says what a kernel should compute, and the usual block may be one on
 * which it is wrong, so shapes vote with their results. A wrong shape mostly leaves outputs
 * unwritten, or is wrong in a way of its own: the winners are those that write the most, and among
 * these the largest group that agrees.
 */
public final class Election {
  /** This many finishing voters settle it, if most of them agree. */
  private static final int QUORUM = 12;

  private record Ballot(Subject subject, Finished result) {}

  private Election() {}

  /** Elects one of the subjects, which come in order of preference. */
  public static Reference hold(List<Subject> subjects, Workers workers) {
    Sizes smallest = CheckSizes.smallest(subjects);
    boolean cornersOnly = Corners.mustSuffice(subjects, smallest);
    Sizes sizes = cornersOnly ? smallest : CheckSizes.common(subjects);
    List<Subject> voters = spread(subjects.stream().filter(each -> each.accepts(sizes)).toList());
    List<Ballot> ballots = new ArrayList<>();
    String firstFault = "";
    for (int from = 0; from < voters.size() && !settled(ballots); from += QUORUM) {
      List<Subject> round = voters.subList(from, Math.min(from + QUORUM, voters.size()));
      List<Outcome> outcomes =
          workers.map(
              round, each -> Outcome.of(each, sizes, CheckSizes.HANG_INSTRUCTIONS, cornersOnly));
      for (int i = 0; i < round.size(); i++) {
        if (outcomes.get(i) instanceof Finished finished) {
          ballots.add(new Ballot(round.get(i), finished));
        } else if (outcomes.get(i) instanceof Faulted faulted && firstFault.isEmpty()) {
          firstFault = round.get(i).configuration() + " " + faulted.fault().getMessage();
        }
      }
    }
    if (ballots.isEmpty()) {
      throw new BadInputException(
          ("%s: the kernel fails on every block shape. On %s."
                  + " Check the arrays' lengths, and give `ranges` if only some sizes suit it")
              .formatted(subjects.get(0).description().name(), firstFault));
    }
    return decide(ballots, sizes, cornersOnly);
  }

  /** Keeps the first voter first, and mixes the rest so that each round has unlike shapes. */
  private static List<Subject> spread(List<Subject> voters) {
    int rounds = (voters.size() + QUORUM - 1) / QUORUM;
    return IntStream.range(0, voters.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> i % rounds))
        .map(voters::get)
        .toList();
  }

  private static boolean settled(List<Ballot> ballots) {
    return ballots.size() >= QUORUM && 4 * winners(ballots, false).size() > 3 * ballots.size();
  }

  private static Reference decide(List<Ballot> ballots, Sizes sizes, boolean cornersOnly) {
    List<Ballot> winners = winners(ballots, false);
    boolean bySum = false;
    List<String> warnings = new ArrayList<>(cornersOnly ? List.of(Corners.WARNING) : List.of());
    if (winners.size() == 1 && ballots.size() > 1) {
      List<Ballot> summed = winners(ballots, true);
      bySum = summed.size() > 1 && groups(ballots, false).size() == ballots.size();
      winners = bySum ? summed : winners;
      warnings.add(
          bySum
              ? "Outputs differ from block to block but have equal sums, and were compared by"
                  + " those. Say so with compare = \"sum\"."
              : ("No other shape gives the result of %s, so it alone is kept, unconfirmed. If the"
                      + " result may depend on the block, give the output a `compare` key.")
                  .formatted(winners.get(0).subject.configuration()));
    }
    // The smallest block has the most neighbours at these sizes, so it was tested hardest.
    Ballot elected =
        Collections.min(
            winners,
            Comparator.comparingInt(ballot -> Collections.max(ballot.subject.block().toList())));
    return new Reference(
        elected.subject.configuration(), sizes, bySum, cornersOnly, List.copyOf(warnings));
  }

  private static List<Ballot> winners(List<Ballot> ballots, boolean bySum) {
    return Collections.max(
        groups(ballots, bySum),
        Comparator.comparingLong((List<Ballot> group) -> group.get(0).result.coverage(bySum))
            .thenComparingInt(List::size));
  }

  private static List<List<Ballot>> groups(List<Ballot> ballots, boolean bySum) {
    List<List<Ballot>> groups = new ArrayList<>();
    for (Ballot ballot : ballots) {
      groups.stream()
          .filter(group -> ballot.result.difference(group.get(0).result, bySum).isEmpty())
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(ballot), () -> groups.add(new ArrayList<>(List.of(ballot))));
    }
    return groups;
  }
}
