/** Internal: decodes the text files that users write. */
@NullMarked
package dev.warpfit.profiler.text;

import org.jspecify.annotations.NullMarked;
