/** Internal: finds the shapes on which a kernel is right, by running it. */
@NullMarked
package dev.warpfit.profiler.check;

import org.jspecify.annotations.NullMarked;
