/**
 * EES schemes for code written against Commons Math 3.6.1. That library is an optional dependency: add it to your
 * build to use this package.
 */
@NullMarked
package io.github.eesrk.commonsmath;

import org.jspecify.annotations.NullMarked;
