package dev.warpfit.profiler.timings;

import dev.warpfit.BadInputException;
import dev.warpfit.hardware.Catalogue;
import dev.warpfit.hardware.GpuSpec;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Works out which GPUs a file of timings means. */
public final class FileGpus {
  private FileGpus() {}

  /**
   * Returns the named GPUs that the file timed, or with none named all its catalogued ones, each
   * with its names in the file.
   *
   * @param notes hears what is assumed or left out
   */
  public static Map<GpuSpec, Set<String>> of(
      TimingFile file, List<GpuSpec> named, Consumer<String> notes) {
    Map<GpuSpec, Set<String>> gpus = new LinkedHashMap<>();
    for (String name : file.gpus()) {
      Optional<GpuSpec> catalogued = GpuNames.find(name);
      Optional<GpuSpec> gpu =
          named.isEmpty()
              ? catalogued
              : named.stream().filter(spec -> GpuNames.denotes(name, spec)).findFirst();
      if (gpu.isEmpty() && catalogued.isEmpty() && file.gpus().size() == 1 && named.size() == 1) {
        gpu = Optional.of(named.get(0));
      }
      if (gpu.isPresent()) {
        gpus.computeIfAbsent(gpu.get(), key -> new LinkedHashSet<>()).add(name);
        if (!name.isEmpty() && !Catalogue.sameName(name, gpu.get().name())) {
          notes.accept("The file's " + name + " is taken for " + gpu.get().name() + ".");
        }
      } else if (name.isEmpty()) {
        throw new BadInputException(
            file.path() + " does not say which GPU it timed; name one with --gpu");
      } else if (named.isEmpty()) {
        notes.accept(
            "Left out " + name + ", which is not catalogued; describe it with --gpu FILE.");
      }
    }
    named.stream()
        .filter(gpu -> !gpus.containsKey(gpu))
        .forEach(gpu -> notes.accept("No times on " + gpu.name() + "."));
    return gpus;
  }
}
