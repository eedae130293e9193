/** Internal: one main class per benchmark, run by {@code bin/benchmark}. */
@NullMarked
package dev.warpfit.benchmarks;

import org.jspecify.annotations.NullMarked;
