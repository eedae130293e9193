package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.syntax.Routine;

/** A routine's place in a program. Its parameters, results and locals live in its frame. */
public final class Procedure {
  private final Routine routine;
  private final int firstSite;
  private final long address;
  private final Layout frame = new Layout();
  private int[] savedRows = {};

  public Procedure(Routine routine, int firstSite, long address) {
    this.routine = routine;
    this.firstSite = firstSite;
    this.address = address;
    if (!routine.isKernel()) {
      routine.results().forEach(frame::place);
      routine.parameters().forEach(frame::place);
    }
  }

  public Routine routine() {
    return routine;
  }

  public int firstSite() {
    return firstSite;
  }

  public Layout frame() {
    return frame;
  }

  /** Says that it can call itself, so that these registers must be kept over its calls. */
  public void saveOverCalls(int[] rows) {
    savedRows = rows;
  }

  int[] savedRows() {
    return savedRows;
  }

  long address() {
    return address;
  }

  int frameBytes() {
    return (frame.bytes() + 63) & -64;
  }
}
