package dev.warpfit.profiler;

import dev.warpfit.BadInputException;
import dev.warpfit.emulator.Entry;
import dev.warpfit.emulator.Extent;
import dev.warpfit.emulator.KernelFault;
import dev.warpfit.profiler.candidate.Configuration;
import dev.warpfit.profiler.check.Election;
import dev.warpfit.profiler.check.Reference;
import dev.warpfit.profiler.check.ShapeChecker;
import dev.warpfit.profiler.compile.Compiler;
import dev.warpfit.profiler.description.KernelDescription;
import dev.warpfit.profiler.model.Sampled;
import dev.warpfit.profiler.sample.Sample;
import dev.warpfit.profiler.sample.Sampler;
import dev.warpfit.profiler.sample.Scale;
import dev.warpfit.profiler.store.KernelRecords;
import dev.warpfit.profiler.workload.CompiledKernel;
import dev.warpfit.profiler.workload.SizeSearch;
import dev.warpfit.profiler.workload.Sizes;
import dev.warpfit.profiler.workload.Subject;
import dev.warpfit.program.Variant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes batches of a kernel's configurations through compiling, checking and sampling. */
final class Survey {
  /** The first batch's decision on what is right, which later batches are held to. */
  private record Standard(Reference reference, ShapeChecker checker) {}

  private final KernelDescription description;
  private final KernelRecords records;
  private final Workers workers;
  private final Progress progress;
  private final Map<Map<String, Long>, CompiledKernel> compiled = new ConcurrentHashMap<>();
  private final Map<Map<String, Long>, BadInputException> uncompilable = new ConcurrentHashMap<>();
  private final Map<Configuration, String> rejections = new ConcurrentHashMap<>();
  private @Nullable Standard standard;

  Survey(KernelDescription description, KernelRecords records, Workers workers, Progress progress) {
    this.description = description;
    this.records = records;
    this.workers = workers;
    this.progress = progress;
  }

  /** Returns the configurations that are safe, with their samples. */
  List<Sampled> run(List<Configuration> batch) {
    stage("compiling", batch.stream().map(this::macros).distinct().toList(), this::compile);
    List<Subject> subjects = batch.stream().flatMap(each -> subject(each).stream()).toList();
    if (subjects.isEmpty()) {
      return List.of();
    }
    Standard agreed = standard(subjects);
    List<Subject> safe = stage("checking", subjects, each -> check(each, agreed.checker));
    if (safe.isEmpty()) {
      return List.of();
    }
    Sampler sampler =
        new Sampler(records.plan(Scale.class, () -> Scale.of(safe.get(0), safe.size())), safe);
    return stage("sampling", safe, each -> sample(each, sampler, agreed.reference.sizes()));
  }

  Optional<String> rejection(Configuration configuration) {
    return Optional.ofNullable(rejections.get(configuration));
  }

  Optional<Reference> reference() {
    return Optional.ofNullable(standard).map(Standard::reference);
  }

  /** Returns the error to report when nothing has survived, given what was tried first. */
  BadInputException failure(Configuration first) {
    BadInputException compileError = uncompilable.get(macros(first));
    return compileError != null
        ? compileError
        : new BadInputException(
            "%s: no block shape is usable. On %s: %s"
                .formatted(description.name(), first, rejection(first).orElse("")));
  }

  private <T, R> List<R> stage(String name, List<T> inputs, Function<T, Optional<R>> job) {
    progress.begin(description.name(), name, inputs.size());
    return workers
        .map(
            inputs,
            job.andThen(
                result -> {
                  progress.step();
                  return result;
                }))
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Map<String, Long> macros(Configuration configuration) {
    return description.macros(configuration.block(), configuration.tunables());
  }

  /** Some settings of the macros may not compile, and that rules out those alone. */
  private Optional<CompiledKernel> compile(Map<String, Long> macros) {
    if (!compiled.containsKey(macros)) {
      Variant variant;
      try {
        variant = records.variant(macros, () -> Compiler.compile(description, macros));
      } catch (BadInputException e) {
        uncompilable.put(macros, e);
        return Optional.empty();
      }
      compiled.put(macros, CompiledKernel.of(description, variant));
    }
    return Optional.ofNullable(compiled.get(macros));
  }

  private Optional<Subject> subject(Configuration configuration) {
    CompiledKernel code = compiled.get(macros(configuration));
    if (code == null) {
      String message = String.valueOf(failure(configuration).getMessage());
      String cause =
          message.lines().filter(line -> line.contains("error")).findFirst().orElse(message);
      return reject(configuration, "does not compile: " + cause.strip());
    }
    Subject subject = new Subject(description, configuration, code);
    Entry entry = code.entry();
    long limit = entry.maxThreads().map(Extent::count).orElse(Long.MAX_VALUE);
    if (configuration.block().volume() > limit) {
      return reject(configuration, "__launch_bounds__ allows at most " + limit + " threads");
    }
    Extent block = new Extent(subject.block(0), subject.block(1), subject.block(2));
    Extent required = entry.requiredThreads().orElse(block);
    return required.equals(block)
        ? Optional.of(subject)
        : reject(configuration, "the kernel requires the block " + required);
  }

  private Standard standard(List<Subject> subjects) {
    if (standard == null) {
      progress.begin(description.name(), "finding the right result", 1);
      Reference reference = records.plan(Reference.class, () -> Election.hold(subjects, workers));
      progress.step();
      Configuration elected = reference.configuration();
      Subject subject =
          new Subject(
              description, elected, compile(macros(elected)).orElseThrow(() -> failure(elected)));
      standard = new Standard(reference, new ShapeChecker(reference, subject));
    }
    return standard;
  }

  private Optional<Subject> check(Subject subject, ShapeChecker checker) {
    Configuration configuration = subject.configuration();
    Optional<String> objection = records.verdict(configuration, () -> checker.objection(subject));
    return objection.isEmpty() ? Optional.of(subject) : reject(configuration, objection.get());
  }

  private Optional<Sampled> sample(Subject subject, Sampler sampler, Sizes checked) {
    try {
      List<Sample> samples =
          records.samples(
              subject.configuration(),
              () ->
                  sampler.sample(
                      subject, SizeSearch.accepted(checked, List.of(subject)).orElse(checked)));
      return Optional.of(new Sampled(subject, samples));
    } catch (KernelFault fault) {
      return reject(subject.configuration(), String.valueOf(fault.getMessage()));
    }
  }

  private <T> Optional<T> reject(Configuration configuration, String reason) {
    rejections.put(configuration, reason);
    return Optional.empty();
  }
}
