package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Direction;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * When one event of a model is due, and what it does. Stored models name this record and its components.
 *
 * @param trigger the condition, or the times of doses
 * @param sign 1 for a condition that increases through zero, -1 for one that decreases, and 0 for either
 * @param targets the components that it assigns, so that each event of a large network stays small
 * @param results the new value of each target, and then a number that is positive if the run is to stop instead
 * @param fileStep the {@code dt} of the XPPAUT file whose rules it follows, or 0 for an event written in Java
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes the array.
record EventRule(Quantities trigger, boolean isDose, int sign, int[] targets, Quantities results, double fileStep)
        implements Serializable {

    EventRule {
        targets = targets.clone();
        Sizes.check("list of an event's results", results.size(), targets.length + 1);
        Checks.require(isDose || trigger.size() == 1, "number of an event's conditions must be 1", trigger.size());
        for (int target : targets) {
            Checks.inRange("the component that an event assigns", target, 0, results.dimension - 1);
        }
    }

    static EventRule crossing(Quantities condition, Direction direction, Model.Equations after, boolean stops) {
        int sign = switch (Objects.requireNonNull(direction, "direction")) {
            case INCREASING -> 1;
            case DECREASING -> -1;
            case BOTH -> 0;
        };
        return of(condition, false, sign, after, (t, y, p) -> Expression.constant(stops ? 1 : 0), 0);
    }

    static EventRule doses(Quantities times, Model.Equations after) {
        return of(times, true, 0, after, (t, y, p) -> Expression.constant(0), 0);
    }

    /** Records a definition of the state after the event. */
    static EventRule of(
            Quantities trigger,
            boolean isDose,
            int sign,
            Model.Equations after,
            Model.Invariant stop,
            double fileStep) {
        Objects.requireNonNull(after, "the state after the event");
        IntStream.Builder targets = IntStream.builder();
        Quantities results = Quantities.of(trigger.dimension, trigger.parameterCount, (t, y, p) -> {
            Expression[] state = Objects.requireNonNull(after.apply(t, y.clone(), p), "the definition returned null");
            Sizes.check("state after the event", state.length, y.length);
            Expression[] changed = new Expression[y.length + 1];
            int count = 0;
            for (int i = 0; i < y.length; i++) {
                if (!y[i].equals(
                        Objects.requireNonNull(state[i], "a component of the state after the event is null"))) {
                    targets.add(i);
                    changed[count++] = state[i];
                }
            }
            changed[count] = stop.apply(t, y, p);
            return Arrays.copyOf(changed, count + 1);
        });
        return new EventRule(trigger, isDose, sign, targets.build().toArray(), results, fileStep);
    }

    boolean isFromFile() {
        return fileStep > 0;
    }

    /** Resets the state in place, and returns whether the run is to stop instead. */
    boolean apply(double t, double[] y, double[] parameters) {
        double[] values = results.values(t, y, parameters);
        for (int i = 0; i < targets.length; i++) {
            y[targets[i]] = values[i];
        }
        return values[targets.length] > 0;
    }

    Expression[] after(Expression t, Expression[] y, Expression[] p) {
        Expression[] values = results.evaluate(t, y, p);
        Expression[] state = y.clone();
        for (int i = 0; i < targets.length; i++) {
            state[targets[i]] = values[i];
        }
        return state;
    }
}
