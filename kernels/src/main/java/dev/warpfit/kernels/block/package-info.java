/** Matrices modulo an odd number of up to 1024 bits. Start from {@link MatrixField}. */
@NullMarked
package dev.warpfit.kernels.block;

import org.jspecify.annotations.NullMarked;
