package io.github.eesrk.model.text.internal.syntax;

/** What bounds the time, the memory and the stack that any text can take. docs/ode-files.md states them. */
public final class TextLimits {

    /** Bytes of a file, or characters of a text. */
    public static final int SIZE = 1 << 20;

    /** Characters once the arrays are written out. */
    public static final int EXPANDED_SIZE = 1 << 22;

    public static final int ARRAY_LENGTH = 10_000;
    public static final int DEFINITIONS = 50_000;
    public static final int EVENTS = 500;
    public static final int ARGUMENTS = 20;

    /** Brackets and signs inside one another, in one formula. */
    public static final int NESTING = 64;

    /** Levels of a formula once the definitions that it uses are written into it. */
    public static final int DEPTH = 256;

    /** Terms of all formulas once their functions and sums are written out. */
    public static final int TERMS = 2_000_000;

    private TextLimits() {}
}
