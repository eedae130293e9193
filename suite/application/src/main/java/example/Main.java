package example;

import dev.warpfit.Gpu;
import dev.warpfit.NoGpuException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Blurs eight images on one GPU, each from its own thread, and checks the results. */
public final class Main {
  private static final List<Image> IMAGES =
      List.of(
          Image.noise(1, 1),
          Image.noise(3, 5000),
          Image.noise(5000, 3),
          Image.noise(64, 64),
          Image.noise(97, 101),
          Image.noise(240, 320),
          Image.noise(509, 257),
          Image.noise(720, 1280));

  private Main() {}

  public static void main(String[] args) {
    try (Gpu gpu = Gpu.open()) {
      blurAll(gpu).forEach(System.out::println);
    } catch (NoGpuException e) {
      System.err.println(e.getMessage());
      System.exit(3);
    }
  }

  /** Returns a line about each image, or throws if a result is wrong. */
  static List<String> blurAll(Gpu gpu) {
    List<CompletableFuture<String>> reports =
        IMAGES.stream()
            .map(
                image ->
                    CompletableFuture.supplyAsync(
                        () -> blur(gpu, image), job -> new Thread(job).start()))
            .toList();
    // The GPU must stay open until every thread has ended, even if one fails.
    CompletableFuture.allOf(reports.toArray(CompletableFuture[]::new)).join();
    return reports.stream().map(CompletableFuture::join).toList();
  }

  private static String blur(Gpu gpu, Image image) {
    String size = image.rows() + " x " + image.cols();
    if (!Arrays.equals(image.blur(gpu), image.blurInJava())) {
      throw new IllegalStateException(size + " differs from the reference");
    }
    return size + " is correct. " + gpu.load("blur").choose(image.rows(), image.cols()).reason();
  }
}
