/** Internal: fits rational functions to samples. Knows nothing of kernels. */
@NullMarked
package dev.warpfit.profiler.fit;

import org.jspecify.annotations.NullMarked;
