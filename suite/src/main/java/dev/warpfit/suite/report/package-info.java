/** Internal: writes a comparison as a terminal table, CSV, JSON or an HTML page. */
@NullMarked
package dev.warpfit.suite.report;

import org.jspecify.annotations.NullMarked;
