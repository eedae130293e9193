/** Internal: a kernel with its sizes and data, ready to emulate. */
@NullMarked
package dev.warpfit.profiler.workload;

import org.jspecify.annotations.NullMarked;
