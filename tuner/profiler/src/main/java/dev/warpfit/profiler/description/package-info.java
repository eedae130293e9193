/** Internal: kernel descriptions, and the TOML and T1 files that hold them. */
@NullMarked
package dev.warpfit.profiler.description;

import org.jspecify.annotations.NullMarked;
