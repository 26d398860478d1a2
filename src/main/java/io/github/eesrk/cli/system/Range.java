package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.Converters;
import picocli.CommandLine.TypeConversionException;

/** The values that one variable takes over the starts of many orbits. */
public record Range(String variable, double from, double to) {

    /** Reads {@code x=-1:1}. */
    static Range parse(String text) {
        String[] parts = text.split("[=:]", -1);
        if (parts.length != 3 || text.indexOf('=') < 0 || text.indexOf('=') > text.indexOf(':')) {
            throw new TypeConversionException("'" + text + "' is not a range such as x=-1:1");
        }
        return new Range(parts[0].strip(), Converters.number(parts[1]), Converters.number(parts[2]));
    }

    /** The value a share of the way along, from 0 to 1. */
    public double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
