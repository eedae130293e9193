package dev.warpfit.profiler.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import jcuda.CudaException;
import jcuda.nvrtc.JNvrtc;
import jcuda.nvrtc.nvrtcProgram;
import jcuda.nvrtc.nvrtcResult;

/** Calls the embedded compiler. */
final class Nvrtc {
  /** The compiler recurses on its caller's stack, and overflowing that would end the process. */
  private static final long STACK_BYTES = 256L << 20;

  private static final Executor WORKERS =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          task -> {
            Thread worker = new Thread(null, task, "nvrtc", STACK_BYTES);
            worker.setDaemon(true);
            return worker;
          });

  private Nvrtc() {}

  static Outcome<String> ptx(String source, Map<String, String> headers, List<String> options) {
    return await(start(source, headers, options, Nvrtc::ptxOf));
  }

  static CompletableFuture<Outcome<byte[]>> cubin(String source, List<String> options) {
    return start(source, Map.of(), options, Nvrtc::cubinOf);
  }

  static <T> T await(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private static <T> CompletableFuture<Outcome<T>> start(
      String source,
      Map<String, String> headers,
      List<String> options,
      Function<nvrtcProgram, T> product) {
    NvrtcLibraries.load();
    List<String> all = new ArrayList<>(options);
    // With a driver present, NVRTC's own cache would answer without the log of resources.
    all.addAll(List.of("--no-cache", "--disable-warnings"));
    return CompletableFuture.supplyAsync(() -> run(source, headers, all, product), WORKERS);
  }

  private static <T> Outcome<T> run(
      String source,
      Map<String, String> headers,
      List<String> options,
      Function<nvrtcProgram, T> product) {
    nvrtcProgram program = new nvrtcProgram();
    JNvrtc.nvrtcCreateProgram(
        program,
        source,
        "description",
        headers.size(),
        headers.values().toArray(String[]::new),
        headers.keySet().toArray(String[]::new));
    try {
      boolean compiled = compile(program, options);
      String[] log = {""};
      JNvrtc.nvrtcGetProgramLog(program, log);
      return new Outcome<>(
          compiled ? Optional.of(product.apply(program)) : Optional.empty(), log[0]);
    } finally {
      JNvrtc.nvrtcDestroyProgram(program);
    }
  }

  private static boolean compile(nvrtcProgram program, List<String> options) {
    try {
      return JNvrtc.nvrtcCompileProgram(program, options.size(), options.toArray(String[]::new))
          == nvrtcResult.NVRTC_SUCCESS;
    } catch (CudaException e) {
      return false; // The application has turned JCuda's exceptions on; the log has the cause.
    }
  }

  private static String ptxOf(nvrtcProgram program) {
    String[] ptx = {""};
    JNvrtc.nvrtcGetPTX(program, ptx);
    return ptx[0];
  }

  private static byte[] cubinOf(nvrtcProgram program) {
    long[] bytes = {0};
    JNvrtc.nvrtcGetCUBINSize(program, bytes);
    byte[] cubin = new byte[Math.toIntExact(bytes[0])];
    JNvrtc.nvrtcGetCUBIN(program, cubin);
    return cubin;
  }
}
