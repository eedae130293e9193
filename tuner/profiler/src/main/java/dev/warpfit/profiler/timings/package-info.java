/** Internal: reads recorded timings from CSV tables, Kernel Tuner caches and T4 results. */
@NullMarked
package dev.warpfit.profiler.timings;

import org.jspecify.annotations.NullMarked;
