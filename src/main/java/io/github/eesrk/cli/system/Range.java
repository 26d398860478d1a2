package io.github.eesrk.cli.system;

import io.github.eesrk.cli.input.Converters;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The values that one variable takes over the starts of many orbits. */
public record Range(String variable, double from, double to) {

    /** Reads {@code x=-1:1}. */
    public static final class Converter implements ITypeConverter<Range> {

        private static final Pattern FORM = Pattern.compile("([^=:]+)=([^=:]+):([^=:]+)");

        @Override
        public Range convert(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches()) {
                throw new TypeConversionException("'" + text + "' is not a range such as x=-1:1");
            }
            return new Range(
                    parts.group(1).strip(), Converters.number(parts.group(2)), Converters.number(parts.group(3)));
        }
    }

    /** The value a share of the way along, from 0 to 1. */
    public double at(double share) {
        return share == 1 ? to : from + share * (to - from);
    }
}
