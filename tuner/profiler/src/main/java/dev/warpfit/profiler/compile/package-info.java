/** Internal: turns a described kernel into PTX, with its resources on each architecture. */
@NullMarked
package dev.warpfit.profiler.compile;

import org.jspecify.annotations.NullMarked;
