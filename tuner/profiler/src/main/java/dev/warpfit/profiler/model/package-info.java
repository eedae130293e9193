/** Internal: the time models, and the assembly of a whole program around them. */
@NullMarked
package dev.warpfit.profiler.model;

import org.jspecify.annotations.NullMarked;
