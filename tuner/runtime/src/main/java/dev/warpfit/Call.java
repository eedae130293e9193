package dev.warpfit;

import static java.util.stream.Collectors.joining;

import dev.warpfit.device.Region;
import dev.warpfit.program.Program;
import dev.warpfit.program.ProgramArgument;
import dev.warpfit.program.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import jcuda.driver.CUdeviceptr;
import org.jspecify.annotations.Nullable;

/** The arguments of one launch, checked against the kernel's description and encoded. */
final class Call {
  private final Program program;
  private final @Nullable Object[] values;
  private final List<byte[]> parameters;
  private final long[] availableBytes;

  Call(Scope scope, Program program, @Nullable Object[] values) {
    this.program = program;
    this.values = values;
    List<ProgramArgument> described = program.arguments();
    if (values.length != described.size()) {
      throw new BadInputException(
          program.name()
              + described.stream()
                  .map(a -> a.type() + " " + a.name())
                  .collect(joining(", ", "(", ")"))
              + " takes "
              + described.size()
              + " arguments, not "
              + values.length);
    }
    parameters = new ArrayList<>(values.length);
    availableBytes = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      if (described.get(i).pointer()) {
        Region region = region(scope, i);
        availableBytes[i] = region.bytes();
        parameters.add(Scalars.littleEndian(region.address(), Long.BYTES));
      } else {
        parameters.add(scalar(i));
      }
    }
  }

  List<byte[]> parameters() {
    return parameters;
  }

  /** Returns the program's sizes in order, from the arguments and from those given beforehand. */
  long[] sizes(Map<String, Long> given) {
    long[] sizes = new long[program.sizes().size()];
    for (int i = 0; i < sizes.length; i++) {
      String name = program.sizes().get(i).name();
      sizes[i] = size(name, given.get(name));
    }
    return sizes;
  }

  /** Checks that every array is as long as the launch needs. */
  void checkLengths(Choice choice) {
    for (int i = 0; i < values.length; i++) {
      ProgramArgument parameter = program.arguments().get(i);
      long needed = choice.lengths().get(i);
      long available = availableBytes[i] / Math.max(1, parameter.elementBytes());
      if (parameter.pointer() && available < needed) {
        throw new BadInputException(
            this
                + ": "
                + parameter.name()
                + " has "
                + available
                + " elements, and needs "
                + needed
                + " with block "
                + choice.block());
      }
    }
  }

  @Override
  public String toString() {
    return IntStream.range(0, values.length)
        .mapToObj(i -> program.arguments().get(i).name() + "=" + show(values[i]))
        .collect(joining(", ", program.name() + "(", ")"));
  }

  private long size(String name, @Nullable Long given) {
    Long found = given;
    for (int i = 0; i < values.length; i++) {
      ProgramArgument parameter = program.arguments().get(i);
      if (name.equals(parameter.size())) {
        long value =
            values[i] instanceof Number number
                ? number.longValue()
                : Scalars.decode(parameter.element(), parameters.get(i));
        if (found != null && found != value) {
          throw new BadInputException(
              this + ": size " + name + " is both " + found + " and " + value);
        }
        found = value;
      }
    }
    if (found == null) {
      throw new BadInputException(
          this
              + ": no argument gives the size "
              + name
              + "; call withSize(\""
              + name
              + "\", ...) first");
    }
    if (found < 0) {
      throw new BadInputException(this + ": size " + name + " is negative");
    }
    return found;
  }

  private Region region(Scope scope, int index) {
    ProgramArgument parameter = program.arguments().get(index);
    if (values[index] instanceof CUdeviceptr pointer) {
      return scope.device().locate(pointer);
    }
    if (!(values[index] instanceof DeviceArray array)) {
      throw mismatch(index, "a device array, as Gpu.upload returns");
    }
    if (parameter.element() != ScalarType.BYTES && !array.holds(parameter.element())) {
      throw mismatch(index, "a device array of that type");
    }
    if (!array.span().scope().equals(scope)) {
      throw mismatch(index, "an array of the Gpu that loaded the kernel");
    }
    if (array.span().lease().hasEnded()) {
      throw mismatch(index, "an array that has not been closed");
    }
    if (parameter.element() != ScalarType.BYTES
        && array.address() % parameter.element().bytes() != 0) {
      throw mismatch(index, "an address that is a multiple of " + parameter.element().bytes());
    }
    return new Region(array.address(), array.bytes());
  }

  private byte[] scalar(int index) {
    ProgramArgument parameter = program.arguments().get(index);
    Object value = values[index];
    if (value == null) {
      throw mismatch(index, Scalars.expected(parameter));
    }
    return Scalars.encode(parameter, value)
        .orElseThrow(() -> mismatch(index, Scalars.expected(parameter)));
  }

  private BadInputException mismatch(int index, String expected) {
    ProgramArgument parameter = program.arguments().get(index);
    Object value = values[index];
    return new BadInputException(
        program.name()
            + ": argument "
            + (index + 1)
            + ", "
            + parameter.type()
            + " "
            + parameter.name()
            + ", needs "
            + expected
            + ", not "
            + (value instanceof Number ? "the " + value.getClass().getSimpleName() + " " : "")
            + show(value));
  }

  private static String show(@Nullable Object value) {
    if (value instanceof byte[] raw) {
      return "byte[" + raw.length + "]";
    }
    return value != null && value.getClass().isArray()
        ? "a Java " + value.getClass().getSimpleName()
        : String.valueOf(value);
  }
}
