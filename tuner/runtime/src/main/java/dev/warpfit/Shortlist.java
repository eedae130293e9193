package dev.warpfit;

import java.util.List;

/** Picks the shapes that refinement tries. */
final class Shortlist {
  static final int LENGTH = 6;

  private Shortlist() {}

  /** Returns some of the ranking's candidates, headed by its first. */
  static List<Integer> of(List<Choice> ranking) {
    return ranking.stream().limit(LENGTH).map(Choice::candidate).toList();
  }
}
