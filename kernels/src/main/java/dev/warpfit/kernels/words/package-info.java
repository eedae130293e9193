/** Internal: conversions between integers and packed 32-bit words. */
@NullMarked
package dev.warpfit.kernels.words;

import org.jspecify.annotations.NullMarked;
