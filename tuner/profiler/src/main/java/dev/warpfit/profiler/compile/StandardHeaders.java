package dev.warpfit.profiler.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Stand-ins for the common headers that NVRTC lacks. */
final class StandardHeaders {
  /** Includes every stand-in: nvcc makes all of this visible without being asked. */
  static final String INCLUDE_ALL =
      "#include <stddef.h>\n#include <stdint.h>\n#include <limits.h>\n#include <math.h>\n";

  private static final Map<String, String> TEXTS = load();

  private StandardHeaders() {}

  /** Returns each header's text by the name under which it is included. */
  static Map<String, String> texts() {
    return TEXTS;
  }

  static boolean standsInFor(String header) {
    return TEXTS.containsKey(header);
  }

  private static Map<String, String> load() {
    Map<String, List<String>> headersByResource =
        Map.of(
            "integers.h",
            List.of("stdint.h", "cstdint", "inttypes.h", "cinttypes"),
            "ranges.h",
            List.of("limits.h", "climits", "float.h", "cfloat"),
            "mathematics.h",
            List.of("math.h", "cmath", "math_constants.h"),
            "basics.h",
            List.of(
                "stddef.h",
                "cstddef",
                "stdio.h",
                "cstdio",
                "stdlib.h",
                "cstdlib",
                "string.h",
                "cstring",
                "assert.h",
                "cassert",
                "stdbool.h",
                "sys/types.h",
                "cuda.h",
                "cuda_runtime.h",
                "cuda_runtime_api.h",
                "device_launch_parameters.h",
                "device_functions.h",
                "vector_types.h",
                "vector_functions.h"));
    Map<String, String> texts = new TreeMap<>();
    headersByResource.forEach(
        (name, headers) -> {
          String text = resource(name);
          headers.forEach(header -> texts.put(header, text));
        });
    return Collections.unmodifiableMap(texts);
  }

  static String resource(String name) {
    try (InputStream in = StandardHeaders.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
