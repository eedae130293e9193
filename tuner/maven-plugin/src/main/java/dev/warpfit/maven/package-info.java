/** The Maven plugin, which profiles an application's kernels and puts their programs in its jar. */
@NullMarked
package dev.warpfit.maven;

import org.jspecify.annotations.NullMarked;
