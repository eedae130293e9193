/** Internal: the device that drives a physical GPU through JCuda's driver API. */
@NullMarked
package dev.warpfit.cuda;

import org.jspecify.annotations.NullMarked;
