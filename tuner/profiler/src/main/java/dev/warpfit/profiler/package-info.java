/** Internal: turns a kernel description into a rational program. */
@NullMarked
package dev.warpfit.profiler;

import org.jspecify.annotations.NullMarked;
