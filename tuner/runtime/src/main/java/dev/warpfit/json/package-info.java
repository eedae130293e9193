/** Internal: JSON as plain maps and lists, over Jackson's streaming parser. */
@NullMarked
package dev.warpfit.json;

import org.jspecify.annotations.NullMarked;
