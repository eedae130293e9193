/** Internal: the integer expressions of kernel descriptions. */
@NullMarked
package dev.warpfit.profiler.expression;

import org.jspecify.annotations.NullMarked;
