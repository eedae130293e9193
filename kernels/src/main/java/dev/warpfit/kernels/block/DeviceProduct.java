package dev.warpfit.kernels.block;

import dev.warpfit.DeviceInts;
import dev.warpfit.kernels.block.MatrixField.Algorithm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The launches of one matrix product. */
record DeviceProduct(
    BlockKernels kernels, DeviceInts modulus, ProductShape shape, ProductPlan plan) {

  void compute(DeviceInts a, DeviceInts b, DeviceInts out) {
    if (plan.slabs() == 1) {
      computeSlabs(a, b, out);
      return;
    }
    int entries = shape.rows() * shape.cols();
    try (DeviceInts parts = perSlab(entries)) {
      computeSlabs(a, b, parts);
      kernels.sum().launch(parts, out, modulus, entries, plan.slabs());
    }
  }

  private void computeSlabs(DeviceInts a, DeviceInts b, DeviceInts out) {
    if (plan.algorithm() == Algorithm.NAIVE) {
      launchProduct(a, b, out);
      return;
    }
    try (DeviceInts xi = perSlab(shape.rows());
        DeviceInts eta = perSlab(shape.cols())) {
      launchPairs(a, shape.rowStride(), shape.termStride(), shape.rows(), xi);
      launchPairs(b, 1, shape.cols(), shape.cols(), eta);
      launchProduct(a, b, out, xi, eta);
    }
  }

  private void launchProduct(
      DeviceInts a, DeviceInts b, DeviceInts out, DeviceInts... corrections) {
    List<Object> arguments = new ArrayList<>();
    Collections.addAll(arguments, a, shape.rowStride(), shape.termStride(), b, out, modulus);
    Collections.addAll(arguments, shape.rows(), shape.cols(), depth(), plan.slabs(), longerSlabs());
    Collections.addAll(arguments, corrections);
    kernels.product(plan.algorithm()).launch(arguments.toArray());
  }

  private void launchPairs(
      DeviceInts in, int lineStride, int termStride, int lines, DeviceInts out) {
    long count = (long) lines * plan.slabs();
    kernels
        .pairs()
        .launch(in, lineStride, termStride, out, modulus, count, lines, depth(), longerSlabs());
  }

  private int depth() {
    return shape.terms() / plan.slabs();
  }

  private int longerSlabs() {
    return shape.terms() % plan.slabs();
  }

  private DeviceInts perSlab(int entries) {
    return kernels.backend().gpu().ints((long) entries * plan.slabs() * kernels.words());
  }
}
