/** Internal: the commands of {@code bin/tuner}. */
@NullMarked
package dev.warpfit.cli;

import org.jspecify.annotations.NullMarked;
