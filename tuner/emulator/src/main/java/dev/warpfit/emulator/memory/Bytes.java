package dev.warpfit.emulator.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Little-endian values of 1, 2, 4 or 8 bytes in an array. */
public final class Bytes {
  private static final VarHandle SHORTS = view(short[].class);
  private static final VarHandle INTS = view(int[].class);
  private static final VarHandle LONGS = view(long[].class);

  private static final VarHandle FLOATS = view(float[].class);

  private Bytes() {}

  private static VarHandle view(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.LITTLE_ENDIAN);
  }

  public static int getInt(byte[] array, int offset) {
    return (int) INTS.get(array, offset);
  }

  public static long getLong(byte[] array, int offset) {
    return (long) LONGS.get(array, offset);
  }

  public static float getFloat(byte[] array, int offset) {
    return (float) FLOATS.get(array, offset);
  }

  public static void setFloat(byte[] array, int offset, float value) {
    FLOATS.set(array, offset, value);
  }

  public static void setInt(byte[] array, int offset, int value) {
    INTS.set(array, offset, value);
  }

  public static void setLong(byte[] array, int offset, long value) {
    LONGS.set(array, offset, value);
  }

  /** Reads a value without a sign. */
  public static long get(byte[] array, int offset, int size) {
    return switch (size) {
      case 4 -> getInt(array, offset) & 0xFFFF_FFFFL;
      case 8 -> getLong(array, offset);
      case 2 -> (short) SHORTS.get(array, offset) & 0xFFFFL;
      default -> array[offset] & 0xFFL;
    };
  }

  public static void set(byte[] array, int offset, int size, long value) {
    switch (size) {
      case 4 -> setInt(array, offset, (int) value);
      case 8 -> setLong(array, offset, value);
      case 2 -> SHORTS.set(array, offset, (short) value);
      default -> array[offset] = (byte) value;
    }
  }
}
