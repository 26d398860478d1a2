package io.github.eesrk.cli.output;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathRuntimeException;
import picocli.CommandLine.ParameterException;

/** Turns whatever ended a command into one line on standard error and an exit status. */
public final class Failures {

    public static final int FAILED_RUN = 1;
    public static final int BAD_INPUT = 2;

    private Failures() {}

    public static int report(Throwable problem, PrintWriter err) {
        err.println("ees: " + describe(problem).strip().replaceAll("\\s*\\R\\s*", " "));
        boolean badInput = problem instanceof ParameterException
                || problem instanceof BadInputException
                || problem instanceof MathIllegalArgumentException;
        return badInput ? BAD_INPUT : FAILED_RUN;
    }

    public static String describe(Throwable problem) {
        if (problem instanceof MathRuntimeException hipparchus) {
            return hipparchus.getMessage(Locale.US);
        }
        if (problem instanceof ParameterException misuse) {
            return misuse.getMessage() + " (see '"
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
}
