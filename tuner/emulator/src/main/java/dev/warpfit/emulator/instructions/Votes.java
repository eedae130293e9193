package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Guard;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.syntax.Type;
import java.util.function.IntBinaryOperator;

/** Votes, matches and reductions among the lanes of a warp. */
final class Votes {
  /** What the lanes of one member mask do together. */
  @FunctionalInterface
  private interface Collective {
    void execute(Warp warp, int members);
  }

  private Votes() {}

  static Unit decode(Instruction in) {
    if (in.opcode.name().equals("activemask")) {
      in.opcode.takeOne("b32");
      int target = in.target(0);
      in.add((warp, mask) -> warp.fill(target, mask, mask));
      return Unit.WARP;
    }
    Type type = in.opcode.takeIntegerType();
    int memberRow = in.opcode.take("sync") ? in.members(2) : in.symbols.constant(-1);
    Collective collective =
        switch (in.opcode.name()) {
          case "vote" -> vote(in);
          case "match" -> match(in, type);
          default -> reduce(in, type);
        };
    in.add(
        (warp, mask) -> {
          for (int left = mask; left != 0; ) {
            int first = left & -left;
            int members =
                first | (left & (int) warp.read(memberRow)[Integer.numberOfTrailingZeros(left)]);
            collective.execute(warp, members);
            left &= ~members;
          }
        });
    return Unit.WARP;
  }

  private static Collective vote(Instruction in) {
    IntBinaryOperator outcome =
        switch (in.opcode.takeOne("all", "any", "uni", "ballot")) {
          case "all" -> (ayes, members) -> ayes == members ? 1 : 0;
          case "any" -> (ayes, members) -> ayes != 0 ? 1 : 0;
          case "uni" -> (ayes, members) -> ayes == 0 || ayes == members ? 1 : 0;
          default -> (ayes, members) -> ayes;
        };
    Guard predicate = in.predicate(in.operand(1));
    int target = in.target(0);
    return (warp, members) ->
        warp.fill(target, outcome.applyAsInt(predicate.select(warp, members), members), members);
  }

  private static Collective match(Instruction in, Type type) {
    boolean all = in.opcode.takeOne("any", "all").equals("all");
    int source = in.source(1);
    int[] targets = in.targetPair(0);
    return (warp, members) -> {
      long[] values = warp.read(source);
      for (int left = members; left != 0; ) {
        long value = type.extend(values[Integer.numberOfTrailingZeros(left)]);
        int same = 0;
        for (int rest = left; rest != 0; rest &= rest - 1) {
          same |=
              type.extend(values[Integer.numberOfTrailingZeros(rest)]) == value ? rest & -rest : 0;
        }
        warp.fill(targets[0], all && same != members ? 0 : same, same);
        warp.fill(targets[1], same == members ? 1 : 0, same);
        left &= ~same;
      }
    };
  }

  private static Collective reduce(Instruction in, Type type) {
    LaneFunction combine =
        Atomic.integerUpdate(in.opcode.takeOne("add", "min", "max", "and", "or", "xor"), type);
    int source = in.source(1);
    int target = in.target(0);
    return (warp, members) -> {
      long[] values = warp.read(source);
      long result = values[Integer.numberOfTrailingZeros(members)];
      for (int rest = members & (members - 1); rest != 0; rest &= rest - 1) {
        result = combine.apply(result, values[Integer.numberOfTrailingZeros(rest)], 0);
      }
      warp.fill(target, result, members);
    };
  }
}
