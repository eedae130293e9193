package dev.warpfit.profiler.description;

import dev.warpfit.BadInputException;
import dev.warpfit.emulator.Contents;
import dev.warpfit.profiler.expression.Expression;
import dev.warpfit.profiler.text.Hashes;
import dev.warpfit.program.ScalarType;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** What an array holds before the kernel runs. {@code toString} says all that a fill means. */
sealed interface Fill {
  /** The name of the component's index in {@link Computed}. */
  String INDEX = "i";

  Contents contents(Argument array, Map<String, Long> bindings);

  /** Returns contents whose component number {@code i} has the given bits. */
  static Contents byIndex(ScalarType type, LongUnaryOperator bits) {
    int width = Encoding.bytes(type);
    return (byteOffset, page) -> {
      long index = byteOffset / width;
      for (int at = 0; at + width <= page.length; at += width) {
        Encoding.put(type, bits.applyAsLong(index++), page, at);
      }
    };
  }

  private static Contents drawn(Argument array, LongUnaryOperator fromRandomBits) {
    long seed = Noise.seed(array.name());
    return byIndex(array.type().scalar(), i -> fromRandomBits.applyAsLong(Noise.bits(seed, i)));
  }

  record Zeros() implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      return Contents.ZEROS;
    }

    @Override
    public String toString() {
      return "zeros";
    }
  }

  record Random() implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      return Noise.contents(array.type(), Noise.seed(array.name()));
    }

    @Override
    public String toString() {
      return "random";
    }
  }

  /** Uniform integers, both ends included. */
  record Integers(Expression min, Expression max) implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      ScalarType type = array.type().scalar();
      long low = min.evaluate(bindings);
      long high = max.evaluate(bindings);
      try {
        if (low > high) {
          throw new BadInputException("min = " + low + " is above max = " + high);
        }
        Encoding.ofInteger(type, low);
        Encoding.ofInteger(type, high);
      } catch (BadInputException e) {
        throw new BadInputException("contents of " + array.name() + ": " + e.getMessage(), e);
      }
      long count = high - low + 1; // unsigned; 0 stands for 2^64
      return drawn(
          array,
          r ->
              Encoding.ofInteger(
                  type,
                  count == 0 ? r : low + Long.remainderUnsigned(r >>> (count > 0 ? 1 : 0), count)));
    }

    @Override
    public String toString() {
      return "integers from " + min + " to " + max;
    }
  }

  /** Uniform real numbers. */
  record Reals(double min, double max) implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      ScalarType type = array.type().scalar();
      return drawn(
          array, r -> Encoding.ofReal(type, min + (max - min) * ((double) (r >>> 11) * 0x1p-53)));
    }

    @Override
    public String toString() {
      return "reals from " + Double.toHexString(min) + " to " + Double.toHexString(max);
    }
  }

  /** Integers of this many random low bits. */
  record Bits(int count) implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      ScalarType type = array.type().scalar();
      boolean real = array.type().isReal();
      return drawn(
          array, r -> real ? Encoding.ofInteger(type, r >>> (64 - count)) : r >>> (64 - count));
    }

    @Override
    public String toString() {
      return count + " random bits";
    }
  }

  /** A function of the index. Past the array's end, where it may have no value, it is zero. */
  record Computed(Expression expression) implements Fill {
    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      Map<String, Expression> known = new HashMap<>();
      bindings.forEach((name, value) -> known.put(name, Expression.of(value)));
      known.remove(INDEX);
      Expression ofIndex = expression.substitute(known);
      ScalarType type = array.type().scalar();
      long components = array.length().evaluate(bindings) * array.type().lanes();
      return byIndex(
          type,
          i -> {
            try {
              return i < components
                  ? Encoding.ofInteger(type, ofIndex.evaluate(Map.of(INDEX, i)))
                  : 0;
            } catch (BadInputException e) {
              throw new BadInputException("contents of " + array.name() + ": " + e.getMessage(), e);
            }
          });
    }

    @Override
    public String toString() {
      return "computed " + expression;
    }
  }

  /** Given bytes, over and over. */
  final class Repeated implements Fill {
    private final byte[] bytes;

    Repeated(byte[] bytes) {
      this.bytes = bytes;
    }

    static Repeated of(ScalarType type, long[] bits) {
      int width = Encoding.bytes(type);
      byte[] bytes = new byte[bits.length * width];
      for (int i = 0; i < bits.length; i++) {
        Encoding.put(type, bits[i], bytes, i * width);
      }
      return new Repeated(bytes);
    }

    @Override
    public Contents contents(Argument array, Map<String, Long> bindings) {
      if (Arrays.equals(bytes, new byte[bytes.length])) {
        return Contents.ZEROS;
      }
      return (byteOffset, page) -> {
        for (int at = 0; at < page.length; ) {
          int from = (int) ((byteOffset + at) % bytes.length);
          int count = Math.min(bytes.length - from, page.length - at);
          System.arraycopy(bytes, from, page, at, count);
          at += count;
        }
      };
    }

    @Override
    public String toString() {
      return "bytes " + Hashes.of(bytes);
    }
  }
}
