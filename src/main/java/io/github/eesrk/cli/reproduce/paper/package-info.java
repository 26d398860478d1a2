/**
 * The experiments of arXiv:2507.21006, each giving its values beside the published ones and its figures.
 * Like all of the command line, these classes are not offered as a library.
 */
@NullMarked
package io.github.eesrk.cli.reproduce.paper;

import org.jspecify.annotations.NullMarked;
