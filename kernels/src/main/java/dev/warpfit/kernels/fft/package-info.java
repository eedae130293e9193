/**
 * Arithmetic, transforms and polynomial products modulo a generalized Fermat prime r^k + 1. Start
 * with {@link dev.warpfit.kernels.fft.FermatField}.
 */
@NullMarked
package dev.warpfit.kernels.fft;

import org.jspecify.annotations.NullMarked;
