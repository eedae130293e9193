/** Internal: scores Warpfit's choices and those of simpler rules against the best timed shape. */
@NullMarked
package dev.warpfit.suite.compare;

import org.jspecify.annotations.NullMarked;
