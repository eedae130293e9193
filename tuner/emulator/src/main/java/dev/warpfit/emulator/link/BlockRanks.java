package dev.warpfit.emulator.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Orders a procedure's basic blocks so that diverged lanes meet again as early as they can: each
 * block after those that lead to it, and a whole loop before whatever follows it.
 */
final class BlockRanks {
  private BlockRanks() {}

  /**
   * Returns all blocks in order, given the successors of each. Block 0 is the entry. A loop's
   * header comes a second time at the loop's end, where lanes wait for each other before the next
   * round.
   */
  static List<Integer> order(List<List<Integer>> successors) {
    List<Integer> order = reversePostorder(0, successors::get);
    int count = order.size();
    int[] position = new int[successors.size()];
    Arrays.fill(position, -1);
    List<List<Integer>> predecessors = new ArrayList<>();
    List<List<Integer>> keys = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      position[order.get(at)] = at;
      predecessors.add(new ArrayList<>());
      keys.add(new ArrayList<>());
    }
    for (int block : order) {
      for (int next : successors.get(block)) {
        predecessors.get(position[next]).add(position[block]);
      }
    }
    // A block's key is the headers of the loops around it, outermost first, and then itself.
    record Place(int block, List<Integer> key) {}
    List<Place> places = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      keys.get(at).add(at);
      places.add(new Place(order.get(at), keys.get(at)));
      BitSet body = loopBody(at, predecessors);
      for (int inner = body.nextSetBit(0); inner >= 0; inner = body.nextSetBit(inner + 1)) {
        keys.get(inner).add(at);
      }
      if (!body.isEmpty()) {
        List<Integer> end = new ArrayList<>(keys.get(at));
        end.add(Integer.MAX_VALUE);
        places.add(new Place(order.get(at), end));
      }
    }
    places.sort((a, b) -> compare(a.key(), b.key()));
    List<Integer> ranked = new ArrayList<>(places.stream().map(Place::block).toList());

    for (int block = 0; block < position.length; block++) {
      if (position[block] < 0) {
        ranked.add(block);
      }
    }
    return ranked;
  }

  /** Returns the later positions from which a header is reached without going before it. */
  private static BitSet loopBody(int header, List<List<Integer>> predecessors) {
    BitSet body = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(predecessors.get(header));
    while (!pending.isEmpty()) {
      int at = pending.pop();
      if (at > header && !body.get(at)) {
        body.set(at);
        pending.addAll(predecessors.get(at));
      }
    }
    return body;
  }

  private static int compare(List<Integer> a, List<Integer> b) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      if (!a.get(i).equals(b.get(i))) {
        return a.get(i) - b.get(i);
      }
    }
    return a.size() - b.size();
  }

  /** Returns the nodes that a root reaches, each before its successors except along cycles. */
  static List<Integer> reversePostorder(int root, IntFunction<List<Integer>> successors) {
    record Visit(int node, Iterator<Integer> rest) {}
    List<Integer> finished = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Visit> path = new ArrayDeque<>();
    seen.set(root);
    path.push(new Visit(root, successors.apply(root).iterator()));
    while (!path.isEmpty()) {
      if (!path.element().rest().hasNext()) {
        finished.add(path.pop().node());
        continue;
      }
      int next = path.element().rest().next();
      if (!seen.get(next)) {
        seen.set(next);
        path.push(new Visit(next, successors.apply(next).iterator()));
      }
    }
    Collections.reverse(finished);
    return finished;
  }
}
