/** Internal: what the launcher asks of a GPU, real or emulated. */
@NullMarked
package dev.warpfit.device;

import org.jspecify.annotations.NullMarked;
