package dev.warpfit.profiler.candidate;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * The order in which a space too large to finish is searched. Half of each batch is drawn at
 * random, and half differs in one macro from the best found so far. The order never depends on the
 * clock, so a longer search starts with what a shorter one has stored.
 */
public final class Exploration {
  private final Set<Map<String, Long>> unseen;
  private final Map<String, Set<Long>> values = new HashMap<>();
  private final List<Map.Entry<Map<String, Long>, Double>> scored = new ArrayList<>();
  private final Random random = new Random(1);

  /** Takes each setting of the macros. The first is tried first. */
  public Exploration(Collection<Map<String, Long>> settings) {
    List<Map<String, Long>> order = new ArrayList<>(settings);
    Collections.shuffle(order.subList(1, order.size()), random);
    unseen = new LinkedHashSet<>(order);
    for (Map<String, Long> setting : settings) {
      setting.forEach(
          (name, value) -> values.computeIfAbsent(name, k -> new TreeSet<>()).add(value));
    }
  }

  public boolean isFinished() {
    return unseen.isEmpty();
  }

  /** Returns up to so many settings that have not been tried. */
  public List<Map<String, Long>> next(int count) {
    List<Map<String, Long>> batch = new ArrayList<>();
    scored.sort(Comparator.comparingDouble(Map.Entry::getValue));
    for (int rank = 0; rank < scored.size() && batch.size() < count / 2; rank++) {
      for (Map<String, Long> neighbour : neighbours(scored.get(rank).getKey())) {
        if (batch.size() < count / 2 && unseen.remove(neighbour)) {
          batch.add(neighbour);
        }
      }
    }
    List<Map<String, Long>> drawn = unseen.stream().limit(count - (long) batch.size()).toList();
    drawn.forEach(unseen::remove);
    batch.addAll(drawn);
    return batch;
  }

  /** Records how a setting did; less is better. */
  public void score(Map<String, Long> setting, double cost) {
    scored.add(Map.entry(setting, cost));
  }

  private List<Map<String, Long>> neighbours(Map<String, Long> setting) {
    List<Map<String, Long>> neighbours = new ArrayList<>();
    for (String name : new TreeSet<>(setting.keySet())) {
      for (long value : values.getOrDefault(name, Set.of())) {
        Map<String, Long> changed = new HashMap<>(setting);
        changed.put(name, value);
        neighbours.add(changed);
      }
    }
    Collections.shuffle(neighbours, random);
    return neighbours;
  }
}
