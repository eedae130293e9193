/** Internal: times a program's candidates on a physical GPU, in a child process. */
@NullMarked
package dev.warpfit.profiler.measure;

import org.jspecify.annotations.NullMarked;
