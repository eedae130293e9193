package dev.warpfit.emulator.machine;

/** The arguments of a kernel, which can only be read. */
final class ParameterSpace extends Space {
  private final byte[] bytes;

  ParameterSpace(byte[] bytes) {
    super(Layout.OFFSET_MASK);
    this.bytes = bytes;
  }

  @Override
  public byte[] admit(Warp warp, Request request, int mask) {
    int last = request.writes() ? -1 : bytes.length - request.bytes();
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int lane = Integer.numberOfTrailingZeros(rest);
      int offset = (int) warp.addresses[lane];
      require(offset >= 0 && offset <= last, request, lane, offset);
    }
    return bytes;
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
