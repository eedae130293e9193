/** Internal: the commands under {@code bin/tuner run}, and the files that they read. */
@NullMarked
package dev.warpfit.kernels.cli;

import org.jspecify.annotations.NullMarked;
