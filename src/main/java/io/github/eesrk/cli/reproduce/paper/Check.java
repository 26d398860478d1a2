package io.github.eesrk.cli.reproduce.paper;

import static io.github.eesrk.cli.output.Numbers.scientific;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A published value beside the computed one.
 *
 * @param erratum the erratum that explains a difference, if there is one
 * @param remark what a reader needs to know to trust the outcome; often nothing
 */
public record Check(
        String subject,
        String published,
        String computed,
        Outcome outcome,
        @Nullable Erratum erratum,
        String remark) {

    /** How a computed value compares with the published one. */
    public enum Outcome {
        /** The same, to every printed digit. */
        MATCH,
        /** The same but for rounding errors, within an allowance that the remark states. */
        CLOSE,
        /** Different in just the way that an erratum says. */
        ERRATUM,
        /** Different, with no known reason. */
        MISMATCH,
        /** Not run, or of a kind that cannot be compared. */
        UNCHECKED
    }

    /** {@return the outcome in words, with its erratum and remark} */
    public String verdict() {
        String word = switch (outcome) {
            case MATCH -> "match";
            case CLOSE -> "close";
            case ERRATUM -> "erratum";
            case MISMATCH -> "MISMATCH";
            case UNCHECKED -> "not checked";
        };
        return word + (erratum == null ? "" : " " + erratum.number()) + (remark.isEmpty() ? "" : ": " + remark);
    }

    static Check of(String subject, Object published, Object computed, boolean agree) {
        Outcome outcome = agree ? Outcome.MATCH : Outcome.MISMATCH;
        return new Check(subject, published.toString(), computed.toString(), outcome, null, "");
    }

    /** Compares the two as they are printed. */
    static Check same(String subject, Object published, Object computed) {
        return of(subject, published, computed, published.toString().equals(computed.toString()));
    }

    static Check claim(String subject, boolean holds) {
        return same(subject, "yes", holds ? "yes" : "no");
    }

    /** Matches a number to its printed digits; failing that, it is close if it is within the allowance. */
    static Check number(String subject, String published, double computed, double allowance) {
        BigDecimal printed = new BigDecimal(published);
        boolean count = published.matches("\\d+");
        String shown = count ? Long.toString(Math.round(computed)) : scientific(computed, printed.precision());
        double gap = Math.abs(computed - printed.doubleValue());
        double rounding = printed.ulp().doubleValue() / 2;
        if (gap > rounding && gap <= rounding + allowance) {
            String within = count ? Long.toString(Math.round(allowance)) : scientific(allowance, 2);
            return new Check(subject, published, shown, Outcome.CLOSE, null, "within " + within);
        }
        return of(subject, published, shown, gap <= rounding);
    }

    /** An erratum stands only if the computation bears out its correction. */
    static Check corrected(Erratum erratum, String subject, Object published, Object computed, boolean borneOut) {
        return of(subject, published, computed, borneOut).under(erratum);
    }

    static Check unchecked(String subject, String published, String computed, String why) {
        return new Check(subject, published, computed, Outcome.UNCHECKED, null, why);
    }

    /** Turns a check of the paper's faulty quantity into one that shows the right quantity, and the faulty one aside. */
    Check explaining(Erratum fault, String right, String how) {
        String aside = how + " " + computed + (remark.isEmpty() ? "" : ", " + remark);
        return new Check(subject, published, right, outcome, null, aside).under(fault);
    }

    private Check under(Erratum fault) {
        return outcome == Outcome.MISMATCH
                ? this
                : new Check(subject, published, computed, Outcome.ERRATUM, fault, remark);
    }
}
