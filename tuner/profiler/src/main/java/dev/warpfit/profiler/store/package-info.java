/** Internal: the H2 file that keeps samples and timings between runs. */
@NullMarked
package dev.warpfit.profiler.store;

import org.jspecify.annotations.NullMarked;
