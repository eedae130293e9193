package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.CallStack;
import dev.warpfit.emulator.machine.LaneFault;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.Procedure;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.syntax.Operand;
import dev.warpfit.emulator.syntax.StateSpace;
import dev.warpfit.emulator.syntax.Variable;
import java.util.ArrayList;
import java.util.List;

/** {@code call}: direct, through a pointer, or to {@code printf} and {@code assert}. */
final class Calls {
  private Calls() {}

  static Unit decode(Instruction in) {
    in.opcode.take("uni");
    int at = in.operand(0) instanceof Operand.Group ? 1 : 0;
    boolean hasArguments =
        at + 1 < in.operandCount() && in.operand(at + 1) instanceof Operand.Group;
    CallStack.Call call =
        new CallStack.Call(
            in.procedure,
            in.site + 1,
            at == 1 ? variables(in, 0) : List.of(),
            hasArguments ? variables(in, at + 1) : List.of());
    String name = in.name(at);
    Procedure callee = in.symbols.procedure(name);
    if (in.statement.scope().ofRegister(name) != null) {
      in.name(at + (hasArguments ? 2 : 1));
      int pointer = in.source(at);
      in.add(
          eachLane((warp, lane) -> warp.calls().enter(lane, call, warp.rows[pointer].get(lane))));
    } else if (callee == null) {
      in.add(eachLane(system(in, name, call)));
      return Unit.CONTROL;
    } else if (call.fits(callee.routine())) {
      in.add(eachLane((warp, lane) -> warp.calls().enter(lane, call, callee)));
    } else {
      throw in.error("does not match the parameters of " + name);
    }
    in.transfersTo(List.of(in.site + 1));
    return Unit.CONTROL;
  }

  @FunctionalInterface
  private interface LaneAction {
    void execute(Warp warp, int lane);
  }

  private static Op.Action eachLane(LaneAction action) {
    return (warp, mask) -> {
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        action.execute(warp, Integer.numberOfTrailingZeros(rest));
      }
    };
  }

  private static List<Variable> variables(Instruction in, int index) {
    List<Variable> variables = new ArrayList<>();
    for (Operand part : in.parts(index)) {
      Variable variable =
          part instanceof Operand.Name name ? in.statement.scope().variable(name.name()) : null;
      if (variable == null || variable.space() != StateSpace.PARAM) {
        throw in.error("must pass its values in .param variables");
      }
      in.procedure.frame().place(variable);
      variables.add(variable);
    }
    return variables;
  }

  private static LaneAction system(Instruction in, String name, CallStack.Call call) {
    int[] arguments = call.arguments().stream().mapToInt(in.procedure.frame()::place).toArray();
    int[] results = call.results().stream().mapToInt(in.procedure.frame()::place).toArray();
    if (name.equals("vprintf") && arguments.length == 2) {
      return (warp, lane) -> print(new ThreadMemory(warp, lane), arguments, results);
    } else if (name.equals("__assertfail") && arguments.length == 5) {
      return (warp, lane) -> {
        throw failedAssertion(new ThreadMemory(warp, lane), arguments);
      };
    }
    throw Unsupported.function(in.statement.line(), name);
  }

  private static void print(ThreadMemory memory, int[] arguments, int[] results) {
    Printf printf = new Printf(memory, memory.read(memory.inFrame(arguments[1]), 8));
    String text = printf.format(memory.string(memory.read(memory.inFrame(arguments[0]), 8)));
    memory.warp().block().options().output().accept(text);
    for (int result : results) {
      memory.write(memory.inFrame(result), 4, printf.argumentsRead());
    }
  }

  private static LaneFault failedAssertion(ThreadMemory memory, int[] arguments) {
    String condition = memory.string(memory.read(memory.inFrame(arguments[0]), 8));
    String file = memory.string(memory.read(memory.inFrame(arguments[1]), 8));
    long line = memory.read(memory.inFrame(arguments[2]), 4);
    return new LaneFault(
        KernelFault.Kind.TRAP,
        memory.lane(),
        "the assertion `" + condition + "` of " + file + ":" + line + " failed");
  }
}
