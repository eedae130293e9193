package dev.warpfit.emulator.machine;

/** The arguments of a kernel, which can only be read. */
final class ParameterSpace extends Space {
  private final byte[] bytes;

  ParameterSpace(byte[] bytes) {
    super(Layout.OFFSET_MASK, false);
    this.bytes = bytes;
  }

  @Override
  boolean holds(Request request, int lane, long address, long length) {
    return !request.writes() && (address & WINDOW_MASK) + length <= bytes.length;
  }

  @Override
  public byte[] array(int lane, long address, boolean write) {
    return bytes;
  }

  @Override
  String describe(long address) {
    return "byte " + (int) address + " of the kernel's parameters";
  }
}
