package io.github.eesrk.cli.output;

import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.LocalizedODEFormats;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into one line on standard error and an exit status. */
public final class FailureReporter {

    public static final int FAILED_RUN = 1;
    public static final int BAD_INPUT = 2;

    private static final Pattern TIME = Pattern.compile("at time (-?[\\d.]+(E-?\\d+)?):");
    private static final Pattern LONG_DECIMAL = Pattern.compile("\\d+\\.\\d{7,}(E-?\\d+)?");

    private FailureReporter() {}

    public static int report(Throwable problem, PrintWriter err) {
        err.println("ees: " + describe(problem).strip().replaceAll("\\s*\\R\\s*", " "));
        boolean badInput = problem instanceof ParameterException
                || problem instanceof BadInputException
                || (problem instanceof MathIllegalArgumentException refusal && !stepsVanished(refusal));
        return badInput ? BAD_INPUT : FAILED_RUN;
    }

    public static String describe(Throwable problem) {
        if (problem instanceof MathRuntimeException hipparchus) {
            return describeRun(hipparchus);
        }
        if (problem instanceof ParameterException misuse) {
            return describeMisuse(misuse) + " (see '"
                    + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help')";
        }
        if (problem instanceof OutOfMemoryError) {
            return "out of memory; ask for less, or give Java more with JAVA_TOOL_OPTIONS=-Xmx4g";
        }
        if (problem instanceof BadInputException || problem instanceof UncheckedIOException) {
            return String.valueOf(problem.getMessage());
        }
        return problem.toString();
    }

    private static String describeRun(MathRuntimeException problem) {
        String message = problem.getMessage(Locale.US);
        if (problem.getSpecifier() == LocalizedODEFormats.NAN_APPEARING_DURING_INTEGRATION) {
            return "the orbit escapes to infinity, or leaves the domain of its equations, near t = "
                    + Numbers.rounded(((Number) problem.getParts()[0]).doubleValue())
                    + "; if it should not, take shorter steps";
        }
        Matcher when = TIME.matcher(message);
        if (stepsVanished(problem) && when.find()) {
            return "the steps shrink to nothing near t = " + Numbers.rounded(Double.parseDouble(when.group(1)))
                    + ": the orbit escapes to infinity or meets a singularity, or the tolerance is too small for a jump";
        }
        return problem instanceof MathIllegalStateException
                ? LONG_DECIMAL.matcher(message).replaceAll(time -> Numbers.rounded(Double.parseDouble(time.group())))
                : message;
    }

    /** Hipparchus files this under bad arguments, but it is the orbit's doing. */
    private static boolean stepsVanished(MathRuntimeException problem) {
        return problem.getSpecifier() == LocalizedODEFormats.MINIMAL_STEPSIZE_REACHED_DURING_INTEGRATION;
    }

    private static String describeMisuse(ParameterException misuse) {
        if (!(misuse instanceof UnmatchedArgumentException unknown)
                || unknown.getUnmatched().isEmpty()) {
            return String.valueOf(misuse.getMessage());
        }
        String word = unknown.getUnmatched().get(0);
        CommandSpec command = misuse.getCommandLine().getCommandSpec();
        if (word.startsWith("-")) {
            String name = word.split("=", 2)[0];
            return "unknown option " + Wording.quoted(name)
                    + Spelling.suggestion(name, command.optionsMap().keySet());
        }
        return command.subcommands().isEmpty()
                ? "unexpected argument " + Wording.quoted(word)
                : "unknown command " + Wording.quoted(word)
                        + Spelling.suggestion(word, command.subcommands().keySet());
    }
}
