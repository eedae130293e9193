package dev.warpfit.kernels.fft;

import dev.warpfit.DeviceArray;
import dev.warpfit.DeviceInts;
import dev.warpfit.DeviceLongs;
import java.util.Arrays;

/** Digits on a GPU, digit-major: digit j of entry i is word j * length + i. */
record DeviceVector(DeviceArray words, int length, int digits) implements Storage {
  @Override
  public long[] entries() {
    long[] digitMajor =
        words instanceof DeviceInts ints
            ? Arrays.stream(ints.download()).mapToLong(Integer::toUnsignedLong).toArray()
            : ((DeviceLongs) words).download();
    return Words.transpose(digitMajor, digits, length);
  }

  /** Returns one digit of the first {@code count} entries. */
  DeviceArray row(int digit, int count) {
    return words.slice((long) digit * length, count);
  }

  @Override
  public void close() {
    words.close();
  }
}
