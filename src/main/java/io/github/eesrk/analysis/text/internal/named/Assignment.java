package io.github.eesrk.analysis.text.internal.named;

import io.github.eesrk.analysis.text.internal.cells.Value;

/**
 * One name with its value.
 *
 * @param index what stands between the brackets after the name, such as "2,1"; empty if there are none
 */
record Assignment(String name, String index, Value value) {

    /** How a formula refers to it. */
    String key() {
        return index.isEmpty() ? name : name + "[" + index + "]";
    }
}
