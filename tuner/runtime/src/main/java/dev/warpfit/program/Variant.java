package dev.warpfit.program;

import dev.warpfit.hardware.Catalogue;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The kernel compiled with one set of macros.
 *
 * @param entry the kernel's name in the PTX
 * @param resources by compute capability, for the catalogued ones at which the source compiles
 */
public record Variant(
    Map<String, Long> macros, String entry, String ptx, Map<Integer, Resources> resources) {

  public Variant {
    macros = Collections.unmodifiableMap(new TreeMap<>(macros));
    resources = Collections.unmodifiableMap(new TreeMap<>(resources));
  }

  /**
   * Returns the resources at a compute capability, or nothing if the code does not run there. For
   * one that was not compiled for, the nearest older one stands in.
   */
  public Optional<Resources> resourcesAt(int computeCapability) {
    NavigableMap<Integer, Resources> known = new TreeMap<>(resources);
    int capability = computeCapability;
    if (!known.containsKey(capability)) {
      capability = Math.max(capability, Catalogue.architectures().get(0));
    }
    boolean failedToCompile =
        !known.containsKey(capability)
            && Catalogue.architectures().contains(capability)
            && known.higherKey(capability) != null;
    return failedToCompile
        ? Optional.empty()
        : Optional.ofNullable(known.floorEntry(capability)).map(Map.Entry::getValue);
  }

  /** Returns this variant with the resources that a device reports for it. */
  public Variant withResources(int computeCapability, Resources reported) {
    Map<Integer, Resources> changed = new TreeMap<>(resources);
    changed.put(computeCapability, reported);
    return new Variant(macros, entry, ptx, changed);
  }
}
