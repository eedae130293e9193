package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.machine.Op;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Objects;

/**
 * Gives each kind of {@link LaneFunction} its own copy of the class {@link LaneLoop}. The JIT then
 * sees one function in each loop and inlines it, where a shared loop would make a call per lane.
 */
final class LaneLoops {
  private static final byte[] TEMPLATE = template();

  private static final ClassValue<Constructor<?>> COPIES =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> function) {
          try {
            Class<?> copy = MethodHandles.lookup().defineHiddenClass(TEMPLATE, true).lookupClass();
            return copy.getDeclaredConstructors()[0];
          } catch (IllegalAccessException e) {
            throw new LinkageError("cannot copy LaneLoop", e);
          }
        }
      };

  private LaneLoops() {}

  static Op of(LaneFunction function, int target, int first, int second, int third) {
    try {
      return (Op)
          COPIES.get(function.getClass()).newInstance(function, target, first, second, third);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot create a LaneLoop", e);
    }
  }

  private static byte[] template() {
    try (InputStream in = LaneLoop.class.getResourceAsStream("LaneLoop.class")) {
      return Objects.requireNonNull(in, "LaneLoop.class").readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
