/**
 * The search for inputs whose results are hard to round, after Lefèvre and Gouicem. Start at {@link
 * dev.warpfit.kernels.hardcases.HardCaseSearch}.
 */
@NullMarked
package dev.warpfit.kernels.hardcases;

import org.jspecify.annotations.NullMarked;
