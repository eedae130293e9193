package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.machine.LanePattern;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Request;
import dev.warpfit.emulator.machine.Space;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.memory.Bytes;
import dev.warpfit.emulator.syntax.StateSpace;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Memory as one thread sees it through generic addresses. Accesses are checked, not counted. */
record ThreadMemory(Warp warp, int lane) {
  private static final int MAX_STRING_BYTES = 1 << 16;

  long read(long address, int size) {
    Space space = admit(address, AccessKind.LOAD, size);
    return Bytes.get(space.array(lane, address, false), (int) address & space.offsetMask, size);
  }

  void write(long address, int size, long value) {
    Space space = admit(address, AccessKind.STORE, size);
    Bytes.set(space.array(lane, address, true), (int) address & space.offsetMask, size, value);
  }

  String string(long address) {
    if (address == 0) {
      return "(null)";
    }
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (long c = read(address, 1);
        c != 0 && text.size() < MAX_STRING_BYTES;
        c = read(address + text.size(), 1)) {
      text.write((int) c);
    }
    return text.toString(StandardCharsets.UTF_8);
  }

  /** Returns the generic address of an offset in the running procedure's frame. */
  long inFrame(int offset) {
    return Space.window(StateSpace.LOCAL) + warp.rows[RegisterPlan.FRAME].get(lane) + offset;
  }

  private Space admit(long address, AccessKind kind, int size) {
    Space space = warp.space(Space.of(address));
    warp.addresses.set(address, LanePattern.UNIFORM, 1 << lane);
    space.admit(warp, new Request(0, kind, size, Request.Order.PLAIN, false), warp.addresses);
    return space;
  }
}
