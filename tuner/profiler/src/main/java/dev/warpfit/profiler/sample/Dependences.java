package dev.warpfit.profiler.sample;

import dev.warpfit.emulator.Site;
import dev.warpfit.emulator.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a warp has to wait for, read from the code one basic block at a time.
 *
 * <p>The compiler starts independent loads together, so they cost one round trip. It cannot move a
 * load above a store that may alias it, nor across a branch.
 *
 * @param steps each round trip to global memory, as the sites of the loads that share it
 * @param chains the longest chain of dependent instructions in each basic block
 */
record Dependences(List<List<Integer>> steps, List<Chain> chains) {
  /** A basic block, by its first site, and its longest chain in arithmetic latencies. */
  record Chain(int site, double length) {}

  /** Shared-memory loads and shuffles take about as long as this many additions. */
  private static final double ON_CHIP_LATENCY = 6;

  private static final double BRANCH_LATENCY = 2;

  /** A lone warp issues every other cycle, against a latency of about five. */
  private static final double ISSUE_LATENCY = 0.4;

  static Dependences of(List<Site> sites) {
    Set<Integer> used = new HashSet<>();
    Map<Integer, List<Site>> blocks = new LinkedHashMap<>();
    for (Site site : sites) {
      used.addAll(site.reads());
      blocks.computeIfAbsent(site.basicBlock(), id -> new ArrayList<>()).add(site);
    }
    return new Dependences(
        blocks.values().stream().flatMap(block -> steps(block, used).stream()).toList(),
        blocks.values().stream().map(Dependences::chain).toList());
  }

  private static List<List<Integer>> steps(List<Site> block, Set<Integer> used) {
    Map<Integer, Double> ready = new HashMap<>();
    Map<Double, List<Integer>> steps = new TreeMap<>();
    double lastStore = 0;
    for (Site site : block) {
      double depth = latest(site, ready);
      boolean global = mayBeGlobal(site);
      if (global && site.writes().stream().anyMatch(used::contains)) {
        depth = 1 + (site.opcode().contains(".nc") ? depth : Math.max(depth, lastStore));
        steps.computeIfAbsent(depth, key -> new ArrayList<>()).add(site.index());
      }
      if (global && site.unit() != Unit.LOAD) {
        lastStore = Math.max(lastStore, depth);
      }
      for (int register : site.writes()) {
        ready.put(register, depth);
      }
    }
    return List.copyOf(steps.values());
  }

  private static Chain chain(List<Site> block) {
    Map<Integer, Double> ready = new HashMap<>();
    double longest = 0;
    double issued = 0;
    for (Site site : block) {
      double instructions = MachineCost.of(site).instructions();
      double latency =
          switch (site.unit()) {
            case LOAD, ATOMIC, WARP -> mayBeGlobal(site) ? 0 : instructions * ON_CHIP_LATENCY;
            case CONTROL -> BRANCH_LATENCY;
            default -> instructions;
          };
      double done = latest(site, ready) + latency;
      site.writes().forEach(register -> ready.put(register, done));
      longest = Math.max(longest, done);
      issued += instructions * ISSUE_LATENCY;
    }
    return new Chain(block.get(0).index(), Math.max(longest, issued));
  }

  private static double latest(Site site, Map<Integer, Double> ready) {
    return site.reads().stream().mapToDouble(id -> ready.getOrDefault(id, 0.0)).max().orElse(0);
  }

  private static boolean mayBeGlobal(Site site) {
    String opcode = site.opcode();
    return (site.unit() == Unit.LOAD || site.unit() == Unit.STORE || site.unit() == Unit.ATOMIC)
        && !(opcode.contains(".shared") || opcode.contains(".local") || opcode.contains(".const"));
  }
}
