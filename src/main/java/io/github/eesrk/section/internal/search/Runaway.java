package io.github.eesrk.section.internal.search;

import io.github.eesrk.internal.Checks;

/** Stops an angle that runs away, which would otherwise fill the memory with crossings long before it overflowed. */
final class Runaway {

    private static final double MANY_TURNS = 100;
    private static final double TOO_MANY_TURNS = 1000;

    /** Misses of the trapezoidal rule, as fractions of a step's turns, that tell a ruined step and an exact one. */
    private static final double RUINED = 0.1;

    private static final double EXACT = 1e-9;

    /** Turns in unit time, in the first step that had many. */
    private double firstHighRate = Double.NaN;

    /** A rotor that is fast from the start, or that gains speed evenly, may make any number of turns in a step. */
    void check(Piece step, double period) {
        double length = Math.abs(step.duration());
        double startDerivative = step.start().derivative();
        double endDerivative = step.end().derivative();
        double travel =
                Math.max(Math.abs(step.rise()), length * (Math.abs(startDerivative) + Math.abs(endDerivative)) / 2);
        double turns = travel / period;
        if (turns > MANY_TURNS && Double.isNaN(firstHighRate)) {
            firstHighRate = turns / length;
        }
        if (turns > TOO_MANY_TURNS) {
            double miss = Math.abs(step.rise() - step.duration() * (startDerivative + endDerivative) / 2) / travel;
            boolean growing = turns / length > firstHighRate * (TOO_MANY_TURNS / MANY_TURNS);
            if (miss > RUINED || (growing && miss > EXACT)) {
                throw Checks.failedRun(
                        "the angle runs away, by over a thousand turns in one step,",
                        step.end().time(),
                        "take shorter steps if the true orbit does not");
            }
        }
    }
}
