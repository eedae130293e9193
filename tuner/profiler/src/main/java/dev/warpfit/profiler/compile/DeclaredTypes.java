package dev.warpfit.profiler.compile;

import dev.warpfit.profiler.description.Argument;
import dev.warpfit.profiler.description.CudaType;
import dev.warpfit.profiler.description.KernelDescription;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Compares a description's arguments with the kernel's C++ parameters. In PTX every pointer is a
 * 64-bit integer, so only the C++ compiler can tell {@code float*} from {@code int*} or {@code
 * size_t}. Structs, vectors and arrays of bytes may be described in any way.
 */
final class DeclaredTypes {
  private static final String NOTES = StandardHeaders.resource("parameters.h");
  private static final Pattern NOTE = Pattern.compile("// warpfit parameter (\\d+)");

  /** A type as {@code parameters.h} reports it. With no bytes, it is none of C's number types. */
  private record Declared(boolean pointer, boolean real, int bytes) {
    static Declared of(int code) {
      return new Declared((code & 32) != 0, (code & 16) != 0, code & 15);
    }

    boolean admits(CudaType type) {
      if (bytes == 0 || type.isStruct()) {
        return !pointer || type.pointer();
      }
      return pointer == type.pointer() && real == type.isReal() && bytes == type.scalar().bytes();
    }

    @Override
    public String toString() {
      String number =
          real ? (bytes == Float.BYTES ? "float" : "double") : 8 * bytes + "-bit integer";
      return bytes == 0 ? "a pointer" : pointer ? "a pointer to " + number + "s" : "a " + number;
    }
  }

  private DeclaredTypes() {}

  /** Returns C++ that notes the types in the PTX. It compiles only if the name is unambiguous. */
  static String probe(String kernel) {
    return NOTES
        + "extern \"C\" __global__ void warpfit_parameters() { warpfit_note_all((decltype(&"
        + kernel
        + ")) 0); }\n";
  }

  /**
   * Refuses an argument of the wrong type. A wrong number of them is left to {@link Signatures}.
   */
  static void check(KernelDescription description, Ptx ptx) {
    List<Declared> declared =
        NOTE.matcher(ptx.text())
            .results()
            .map(note -> Declared.of(Integer.parseInt(note.group(1))))
            .toList();
    List<Argument> arguments = description.arguments();
    for (int i = 0; declared.size() == arguments.size() && i < declared.size(); i++) {
      if (!declared.get(i).admits(arguments.get(i).type())) {
        throw Signatures.mismatch(description, i, declared.get(i).toString());
      }
    }
  }
}
