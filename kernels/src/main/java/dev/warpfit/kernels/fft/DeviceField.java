package dev.warpfit.kernels.fft;

import dev.warpfit.DeviceArray;
import dev.warpfit.Gpu;
import dev.warpfit.Kernel;
import dev.warpfit.kernels.Backend;
import java.util.Arrays;
import java.util.function.Consumer;

/** A prime on a GPU: the width of its words, and the kernels and arrays that go with it. */
final class DeviceField {
  private static final int SECTOR_BITS = 256;
  private static final int MAX_FIXED_DIGITS = 16;

  private final Backend backend;
  private final FermatPrime prime;
  private final int wordBits;
  private final long reciprocal;

  DeviceField(Backend backend, FermatPrime prime) {
    this.backend = backend;
    this.prime = prime;
    this.wordBits = prime.radix().bitLength() <= Integer.SIZE ? Integer.SIZE : Long.SIZE;
    this.reciprocal = Words.reciprocal(prime.radix(), wordBits);
  }

  FermatPrime prime() {
    return prime;
  }

  Gpu gpu() {
    return backend.gpu();
  }

  int digits() {
    return prime.digits();
  }

  /** Returns r, as kernels take it. */
  long radix() {
    return prime.radixWord();
  }

  /** Returns the word with which kernels divide by r. */
  long reciprocal() {
    return reciprocal;
  }

  /** Returns how many words fill a sector of global memory. */
  int sectorWords() {
    return SECTOR_BITS / wordBits;
  }

  /** Tells whether there are kernels that hold this prime's residues in registers. */
  boolean hasFixedKernels() {
    return digits() >= sectorWords() && digits() <= MAX_FIXED_DIGITS;
  }

  /** Returns a kernel that serves any number of digits. */
  Kernel kernel(String stem) {
    return sharedKernel(stem + wordBits);
  }

  Kernel fixedKernel(String stem) {
    return sharedKernel(stem + wordBits + "_k" + digits());
  }

  /** Returns a kernel that does not depend on the width of a word. */
  Kernel sharedKernel(String name) {
    return backend.kernel("fft/" + name);
  }

  DeviceVector zeros(int length) {
    long words = (long) length * digits();
    return new DeviceVector(
        wordBits == Integer.SIZE ? gpu().ints(words) : gpu().longs(words), length, digits());
  }

  /** Returns a new vector that {@code fill} has written, and frees it if that fails. */
  DeviceVector create(int length, Consumer<DeviceVector> fill) {
    DeviceVector vector = zeros(length);
    try {
      fill.accept(vector);
      return vector;
    } catch (RuntimeException e) {
      vector.close();
      throw e;
    }
  }

  /** Uploads digits given in entry-major order. */
  DeviceVector upload(long[] entries) {
    int length = entries.length / digits();
    return new DeviceVector(
        uploadWords(Words.transpose(entries, length, digits())), length, digits());
  }

  DeviceArray uploadWords(long[] words) {
    return wordBits == Integer.SIZE
        ? gpu().upload(Arrays.stream(words).mapToInt(word -> (int) word).toArray())
        : gpu().upload(words);
  }
}
