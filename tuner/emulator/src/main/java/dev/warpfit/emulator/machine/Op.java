package dev.warpfit.emulator.machine;

/**
 * What an instruction does. It holds no state of a run, so all threads share it. It is a class
 * because the JVM dispatches on one faster than on an interface.
 */
public abstract class Op {
  /** An op written as a lambda. */
  @FunctionalInterface
  public interface Action {
    void execute(Warp warp, int mask);
  }

  public static Op of(Action action) {
    return new Op() {
      @Override
      public void execute(Warp warp, int mask) {
        action.execute(warp, mask);
      }
    };
  }

  /** Acts on the lanes of a mask, which is never empty. */
  public abstract void execute(Warp warp, int mask);
}
