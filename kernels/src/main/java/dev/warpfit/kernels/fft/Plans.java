package dev.warpfit.kernels.fft;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Keeps the tables of the few transforms used last. */
final class Plans<P> {
  private static final int CAPACITY = 4;

  private record Key(int length, boolean inverse) {}

  private final Map<Key, P> plans = new LinkedHashMap<>();
  private final Consumer<P> release;

  Plans(Consumer<P> release) {
    this.release = release;
  }

  P get(int length, boolean inverse, Supplier<P> create) {
    Key key = new Key(length, inverse);
    P plan = plans.remove(key);
    if (plan == null) {
      if (plans.size() == CAPACITY) {
        release.accept(plans.remove(plans.keySet().iterator().next()));
      }
      plan = create.get();
    }
    plans.put(key, plan);
    return plan;
  }

  void clear() {
    plans.values().forEach(release);
    plans.clear();
  }
}
