package dev.warpfit.profiler.description;

import dev.warpfit.program.ScalarType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parameter's type, as CUDA C++ spells it on 64-bit Linux.
 *
 * @param text the spelling, with its spaces normalised
 * @param scalar the type of each component; {@code BYTES} for a struct
 * @param elementBytes the size of the value, or of what a pointer points to; 0 while not known
 * @param isConst whether a pointer's elements are const
 */
public record CudaType(
    String text, ScalarType scalar, int elementBytes, boolean pointer, boolean isConst) {
  private static final Set<String> QUALIFIERS =
      Set.of(
          "const",
          "volatile",
          "restrict",
          "__restrict",
          "__restrict__",
          "struct",
          "__grid_constant__");
  private static final Map<String, String> ALIASES =
      Map.of(
          "cuComplex", "float2",
          "cuFloatComplex", "float2",
          "cufftComplex", "float2",
          "cuDoubleComplex", "double2",
          "cufftDoubleComplex", "double2",
          "dim3", "uint3");
  private static final Map<String, ScalarType> SCALARS = scalars();
  private static final Pattern VECTOR = Pattern.compile("(\\w+)([1-4])");

  /** Reads a spelling. A name that is not built in is taken for a struct of unknown size. */
  public static CudaType parse(String spelling) {
    String text = spelling.strip().replaceAll("\\s*\\*", "*").replaceAll("\\s+", " ");
    int star = text.indexOf('*');
    List<String> words =
        new ArrayList<>(Arrays.asList((star < 0 ? text : text.substring(0, star)).split(" ", -1)));
    boolean isConst = words.contains("const");
    words.removeAll(QUALIFIERS);
    if (words.size() > 1) {
      words.remove("int");
      words.sort(null);
    }
    String base = String.join(" ", words).replaceFirst("^(::)?(cuda::)?(std::)?", "");
    base = ALIASES.getOrDefault(base, base);
    int lanes = 1;
    Matcher vector = VECTOR.matcher(base);
    if (!SCALARS.containsKey(base) && vector.matches()) {
      base = vector.group(1);
      lanes = Integer.parseInt(vector.group(2));
    }
    Optional<ScalarType> scalar = Optional.ofNullable(SCALARS.get(base));
    int bytes = scalar.map(ScalarType::bytes).orElse(0) * lanes;
    return new CudaType(text, scalar.orElse(ScalarType.BYTES), bytes, star >= 0, isConst);
  }

  /** Returns whether the components are floating-point numbers. */
  public boolean isReal() {
    return Encoding.isReal(scalar);
  }

  /** Returns whether this is a struct, or another name that is not built in. */
  public boolean isStruct() {
    return scalar == ScalarType.BYTES;
  }

  /** Returns the number of components: 4 for {@code float4}. */
  public int lanes() {
    return elementBytes / Encoding.bytes(scalar);
  }

  /** Returns the size of the value or pointer itself. */
  int bytes() {
    return pointer ? Long.BYTES : elementBytes;
  }

  /** Returns the alignment of a pointer, or of a value of a built-in type. */
  int alignment() {
    return !pointer && lanes() == 3 ? scalar.bytes() : Math.max(1, Math.min(bytes(), 16));
  }

  CudaType withElementBytes(int bytes) {
    return new CudaType(text, scalar, bytes, pointer, isConst);
  }

  /** Keys of several words have them in alphabetical order, and no "int". */
  private static Map<String, ScalarType> scalars() {
    Map<ScalarType, String> spellings =
        Map.ofEntries(
            Map.entry(ScalarType.I8, "char,char signed,int8_t"),
            Map.entry(ScalarType.U8, "bool,uchar,char unsigned,uint8_t,void"),
            Map.entry(ScalarType.I16, "short,short signed,int16_t"),
            Map.entry(ScalarType.U16, "ushort,short unsigned,uint16_t"),
            Map.entry(ScalarType.I32, "int,signed,int32_t"),
            Map.entry(ScalarType.U32, "uint,unsigned,uint32_t"),
            Map.entry(
                ScalarType.I64,
                "long,longlong,long long,long signed,long long signed,int64_t,ptrdiff_t,ssize_t,intptr_t"),
            Map.entry(
                ScalarType.U64,
                "ulong,ulonglong,long unsigned,long long unsigned,uint64_t,size_t,uintptr_t"),
            Map.entry(ScalarType.F16, "half,__half"),
            Map.entry(ScalarType.BF16, "nv_bfloat16,__nv_bfloat16"),
            Map.entry(ScalarType.F32, "float"),
            Map.entry(ScalarType.F64, "double"));
    Map<String, ScalarType> scalars = new HashMap<>();
    spellings.forEach(
        (type, names) -> Arrays.stream(names.split(",")).forEach(name -> scalars.put(name, type)));
    return Map.copyOf(scalars);
  }
}
