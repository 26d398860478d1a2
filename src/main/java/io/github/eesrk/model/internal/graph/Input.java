package io.github.eesrk.model.internal.graph;

/** The kinds of number that a graph reads. A model holds only the first three, and stored models hold their names. */
public enum Input {
    TIME,
    PARAMETER,
    STATE,

    /** The vector of a product that is as long as the state. */
    VECTOR,

    /** The vector of a product that has an entry for each parameter. */
    PARAMETER_VECTOR,

    /** What the result held on entry. */
    RESULT,

    /** A number that all lanes share. */
    UNIFORM;

    /** Its place in a set of inputs. */
    @SuppressWarnings("EnumOrdinal") // Such a set is never stored.
    public int bit() {
        return 1 << ordinal();
    }
}
