package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.KernelFault;
import dev.warpfit.emulator.syntax.StateSpace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A memory space, as arrays of bytes. An aligned access never spans two of them. */
public abstract class Space {
  private static final int WINDOW_SHIFT = 32;
  private static final StateSpace[] WINDOWS = {
    StateSpace.GLOBAL, StateSpace.SHARED, StateSpace.LOCAL, StateSpace.PARAM
  };

  /** The address of the module's first function. */
  public static final long FUNCTIONS = (long) WINDOWS.length << WINDOW_SHIFT;

  /** The bits of an address that index its array. */
  public final int offsetMask;

  Space(int offsetMask) {
    this.offsetMask = offsetMask;
  }

  /** Returns where a space starts among generic addresses. Constants lie in global memory. */
  public static long window(StateSpace space) {
    return (long) Math.max(0, Arrays.asList(WINDOWS).indexOf(space)) << WINDOW_SHIFT;
  }

  /** Returns the space that a generic address is in. */
  public static StateSpace of(long address) {
    long window = address >>> WINDOW_SHIFT;
    return window < WINDOWS.length ? WINDOWS[(int) window] : StateSpace.GLOBAL;
  }

  /**
   * Checks and counts a request at {@link Warp#addresses}.
   *
   * @return the array that holds the bytes of all lanes, if one does
   */
  public abstract byte @Nullable [] admit(Warp warp, Request request, int mask);

  /** Returns the array around an address that has been admitted. */
  public abstract byte[] array(int lane, long address, boolean write);

  /** Is told that the bytes of an admitted store or atomic are in place. */
  public void written(Warp warp, Request request, int mask) {}

  /** Says where an address is, for a message. */
  abstract String describe(long address);

  /** Faults unless an address is aligned and inside its bounds. */
  final void require(boolean inside, Request request, int lane, long address) {
    if (!inside) {
      throw request.fault(KernelFault.Kind.OUT_OF_BOUNDS, lane, describe(address));
    } else if ((address & (request.bytes() - 1)) != 0) {
      throw request.fault(KernelFault.Kind.MISALIGNED, lane, describe(address));
    }
  }
}
