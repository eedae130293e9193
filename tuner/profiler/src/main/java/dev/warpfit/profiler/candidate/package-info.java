/** Internal: the block shapes and tunable values worth considering. */
@NullMarked
package dev.warpfit.profiler.candidate;

import org.jspecify.annotations.NullMarked;
