package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.LaneFault;
import dev.warpfit.emulator.machine.Warp;
import java.util.List;

/** Jumps, and the ways in which a thread or a function ends. */
final class Branches {
  private Branches() {}

  static Unit decode(Instruction in) {
    in.opcode.take("uni");
    in.transfersTo(List.of());
    switch (in.opcode.name()) {
      case "bra" -> {
        int target = site(in, in.name(0));
        in.transfersTo(List.of(target));
        in.add((warp, mask) -> warp.jump(target, mask));
      }
      case "brx" -> table(in);
      case "exit" -> in.add(Warp::exit);
      case "ret" -> in.add(in.procedure.routine().isKernel() ? Warp::exit : Branches::leave);
      default ->
          in.add(
              (warp, mask) -> {
                throw new LaneFault(
                    KernelFault.Kind.TRAP, Integer.numberOfTrailingZeros(mask), "a trap");
              });
    }
    return Unit.CONTROL;
  }

  private static void leave(Warp warp, int mask) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      warp.calls().leave(Integer.numberOfTrailingZeros(rest));
    }
  }

  private static void table(Instruction in) {
    in.opcode.takeOne("idx");
    List<String> labels = in.statement.scope().branchTable(in.name(1));
    if (labels == null) {
      throw in.error("needs a .branchtargets list, not " + in.name(1));
    }
    List<Integer> targets = labels.stream().map(label -> site(in, label)).toList();
    int indexRow = in.source(0);
    in.transfersTo(targets);
    in.add(
        (warp, mask) -> {
          for (int rest = mask; rest != 0; rest &= rest - 1) {
            int lane = Integer.numberOfTrailingZeros(rest);
            int index = (int) warp.rows[indexRow].get(lane);
            if (index < 0 || index >= targets.size()) {
              throw new LaneFault(
                  KernelFault.Kind.OUT_OF_BOUNDS,
                  lane,
                  "a jump to entry " + index + " of a table of " + targets.size());
            }
            warp.jump(targets.get(index), 1 << lane);
          }
        });
  }

  private static int site(Instruction in, String label) {
    Integer position = in.statement.scope().label(label);
    if (position == null) {
      throw in.error("jumps to " + label + ", which is not a label");
    }
    return in.procedure.firstSite() + position;
  }
}
