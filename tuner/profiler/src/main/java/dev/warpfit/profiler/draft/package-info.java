/** Internal: drafts a description from a CUDA source. */
@NullMarked
package dev.warpfit.profiler.draft;

import org.jspecify.annotations.NullMarked;
