/** Well-known systems, for examples, tests and benchmarks. */
@NullMarked
package io.github.eesrk.problems;

import org.jspecify.annotations.NullMarked;
