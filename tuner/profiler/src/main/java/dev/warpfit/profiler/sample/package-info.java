/** Internal: counts what a kernel does, by emulating a few of its warps. */
@NullMarked
package dev.warpfit.profiler.sample;

import org.jspecify.annotations.NullMarked;
