package dev.warpfit.emulator.link;

import dev.warpfit.emulator.instructions.Decoded;
import dev.warpfit.emulator.machine.RegisterPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Gives storage to registers. One that is set and used up within a basic block borrows a slot,
 * which keeps a warp of long unrolled code small enough for the host's cache.
 */
final class RegisterSlots {
  private RegisterSlots() {}

  /** Returns the slot of each register, and -1 for other rows. */
  static int[] assign(int rows, List<Decoded> code, int[] blockOfSite) {
    int[] firstUse = new int[rows];
    int[] lastUse = new int[rows];
    int[] slots = new int[rows];
    Arrays.fill(firstUse, -1);
    Arrays.fill(slots, -1);
    BitSet lasting = new BitSet();
    lasting.set(0, RegisterPlan.FIXED_ROWS);
    for (int site = 0; site < code.size(); site++) {
      Decoded instruction = code.get(site);
      for (int row : operands(instruction)) {
        if (firstUse[row] < 0) {
          firstUse[row] = site;
          boolean defined =
              instruction.guard() == null
                  && instruction.transfer() == null
                  && !instruction.reads().contains(row);
          lasting.set(row, lasting.get(row) || !defined);
        } else if (blockOfSite[firstUse[row]] != blockOfSite[site]) {
          lasting.set(row);
        }
        lastUse[row] = site;
      }
    }
    int next = 0;
    for (int row = lasting.nextSetBit(0); row >= 0; row = lasting.nextSetBit(row + 1)) {
      slots[row] = next++;
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (int site = 0; site < code.size(); site++) {
      for (int row : code.get(site).writes()) {
        if (slots[row] < 0) {
          slots[row] = free.isEmpty() ? next++ : free.pop();
        }
      }
      for (int row : operands(code.get(site))) {
        if (lastUse[row] == site && !lasting.get(row)) {
          lastUse[row] = -1;
          free.push(slots[row]);
        }
      }
    }
    return slots;
  }

  private static List<Integer> operands(Decoded instruction) {
    List<Integer> rows = new ArrayList<>(instruction.reads());
    rows.addAll(instruction.writes());
    return rows;
  }
}
