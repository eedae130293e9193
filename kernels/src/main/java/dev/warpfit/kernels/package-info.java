/** Exact arithmetic on a GPU or the CPU. Every operation is given a {@link Backend} to run on. */
@NullMarked
package dev.warpfit.kernels;

import org.jspecify.annotations.NullMarked;
