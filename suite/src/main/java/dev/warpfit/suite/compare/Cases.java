package dev.warpfit.suite.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Some cases under a name, such as all of one GPU or of one kernel, and their statistics. */
public record Cases(String name, List<Case> all) {
  public List<Cases> byGpu() {
    return by(Case::gpu);
  }

  public List<Cases> byKernel() {
    return by(Case::kernel);
  }

  public int size() {
    return all.size();
  }

  public DoubleStream ratios(Rule rule) {
    return all.stream().mapToDouble(one -> one.pick(rule).ratio());
  }

  public double geometricMean(Rule rule) {
    return StatUtils.geometricMean(ratios(rule).toArray());
  }

  public double worst(Rule rule) {
    return ratios(rule).max().orElseThrow();
  }

  /** Returns in how many cases another shape stands in for the rule's first choice. */
  public long standIns(Rule rule) {
    return all.stream().filter(one -> one.pick(rule).standsIn()).count();
  }

  /** Returns the median relative error of the predicted time over all timed candidates. */
  public double medianPredictionError() {
    return StatUtils.percentile(
        all.stream().flatMap(one -> one.predictionErrors().stream()).mapToDouble(e -> e).toArray(),
        50);
  }

  /** Returns the terms that limit the cases, each once, in order of size. */
  public List<String> limits() {
    return all.stream().map(Case::limitedBy).distinct().toList();
  }

  private List<Cases> by(Function<Case, String> key) {
    return all.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> new Cases(group.getKey(), group.getValue()))
        .toList();
  }
}
