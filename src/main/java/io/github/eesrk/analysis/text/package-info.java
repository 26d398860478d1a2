/**
 * Reads Butcher tableaux as people write them: plain text, spreadsheet exports, JSON and LaTeX. Start at {@link
 * io.github.eesrk.analysis.text.TableauReader}.
 */
@NullMarked
package io.github.eesrk.analysis.text;

import org.jspecify.annotations.NullMarked;
