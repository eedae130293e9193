package dev.warpfit.kernels.multiply;

import dev.warpfit.BadInputException;
import dev.warpfit.DeviceInts;
import dev.warpfit.kernels.Backend;
import dev.warpfit.kernels.words.Words;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Immutable numbers of one length on a backend, made by a {@link Multiplier}. */
public final class Batch implements AutoCloseable {
  private final Backend backend;
  private final Digits digits;
  private final int size;
  private final BigInteger @Nullable [] onHost;
  private final @Nullable DeviceInts onDevice;
  private final int pitch;

  Batch(Digits digits, BigInteger[] values) {
    backend = Backend.cpu();
    this.digits = digits;
    size = values.length;
    onHost = values;
    onDevice = null;
    pitch = digits.length();
  }

  /** Takes over numbers that lie {@code pitch} words apart, with zeros between them. */
  Batch(Backend backend, Digits digits, DeviceInts words, int pitch) {
    this.backend = backend;
    this.digits = digits;
    size = Math.toIntExact(words.length() / pitch);
    onHost = null;
    onDevice = words;
    this.pitch = pitch;
  }

  /** Returns how many numbers there are. */
  public int size() {
    return size;
  }

  /** Returns how many words, or digits in base r, each number has. */
  public int wordsEach() {
    return digits.length();
  }

  /** Copies the numbers out, one after another, each as {@link #wordsEach} little-endian words. */
  public int[] toWords() {
    return onHost != null
        ? digits.pack(onHost)
        : Words.repitch(onDevice().download(), pitch, digits.length());
  }

  /** Copies the numbers out. */
  public BigInteger[] toBigIntegers() {
    return onHost != null ? onHost.clone() : digits.unpack(toWords());
  }

  /** Frees the device memory. */
  @Override
  public void close() {
    if (onDevice != null) {
      onDevice.close();
    }
  }

  void requireUsableBy(Backend user, Digits expected) {
    user.requireSameDevice(backend);
    if (!digits.equals(expected)) {
      throw new BadInputException(
          "this multiplier takes numbers of " + expected + ", but the batch has " + digits);
    }
  }

  BigInteger onHost(int index) {
    return Objects.requireNonNull(onHost)[index];
  }

  DeviceInts onDevice() {
    return Objects.requireNonNull(onDevice);
  }

  int pitch() {
    return pitch;
  }
}
