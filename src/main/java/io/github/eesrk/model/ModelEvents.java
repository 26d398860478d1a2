package io.github.eesrk.model;

import io.github.eesrk.adjoint.internal.sweeps.ModelEquations;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.graph.Arguments;
import io.github.eesrk.model.internal.graph.Op;
import io.github.eesrk.model.internal.switches.Switches;
import io.github.eesrk.model.internal.switches.Thresholds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The events of a model, in the order in which they act. Stored models name this record and its components.
 *
 * @param equations those of the orbit alone, on which the rules are written
 * @param vectors how many tangent vectors follow the orbit in the model's state
 * @param locating whether all switches in time are to be breakpoints, and not only the knots of tables
 * @param hasBreakpoints whether there are any
 */
record ModelEvents(Quantities equations, List<EventRule> rules, int vectors, boolean locating, boolean hasBreakpoints)
        implements Serializable {

    ModelEvents {
        rules = List.copyOf(rules);
        for (EventRule rule : rules) {
            for (Quantities part : List.of(rule.trigger(), rule.results())) {
                part.checkArguments(equations.dimension, equations.parameterCount);
            }
        }
    }

    static ModelEvents none(Quantities equations) {
        return new ModelEvents(equations, List.of(), 0, false, false);
    }

    static ModelEvents of(Quantities equations, List<EventRule> rules, boolean locating) {
        ModelEvents events = new ModelEvents(equations, rules, 0, locating, true);
        boolean any = (locating || equations.program.holds(Op.SEARCH))
                && !events.switches().isEmpty();
        return new ModelEvents(equations, rules, 0, locating, any);
    }

    boolean isEmpty() {
        return rules.isEmpty() && !hasBreakpoints;
    }

    Switches switches() {
        return new Switches(equations.program, equations.parameterCount, locating, assigned());
    }

    /** Null if no condition reads the state. */
    ModelEquations.@Nullable StepCheck thresholdCheck(double[] parameters) {
        Thresholds thresholds = new Thresholds(equations.program, assigned());
        return thresholds.isEmpty()
                ? null
                : (t0, y0, t1, y1, from, to) -> thresholds.check(
                        new Arguments(t0, parameters, y0), new Arguments(t1, parameters, y1), from, to);
    }

    private BitSet assigned() {
        BitSet assigned = new BitSet();
        rules.forEach(rule -> Arrays.stream(rule.targets()).forEach(assigned::set));
        return assigned;
    }

    BitSet unlocatedParameters() {
        return locating || hasBreakpoints ? switches().unlocatedParameters() : equations.program.switchingParameters();
    }

    ModelEvents locatingSwitches() {
        refuseTangent("located switches");
        return of(equations, rules, true);
    }

    ModelEvents plus(EventRule rule) {
        refuseTangent("another event");
        List<EventRule> all = new ArrayList<>(rules);
        all.add(rule);
        return new ModelEvents(equations, all, 0, locating, hasBreakpoints);
    }

    /** The same events for tangent equations, which have so many vectors. */
    ModelEvents tangent(Quantities tangentEquations, int count) {
        refuseTangent("tangent equations");
        return isEmpty() ? none(tangentEquations) : new ModelEvents(equations, rules, count, locating, hasBreakpoints);
    }

    /** The same events for other equations, with each formula rewritten for their state. */
    ModelEvents rewritten(Quantities otherEquations, UnaryOperator<Quantities> rewrite) {
        refuseTangent("more components");
        List<EventRule> all = new ArrayList<>();
        for (EventRule rule : rules) {
            all.add(new EventRule(
                    rewrite.apply(rule.trigger()),
                    rule.isDose(),
                    rule.sign(),
                    rule.targets(),
                    rewrite.apply(rule.results()),
                    rule.fileStep()));
        }
        return of(otherEquations, all, locating);
    }

    /** Whether those are these events. A file's are made anew when one of its numbers changes, and still count. */
    boolean matches(ModelEvents other) {
        if (rules.isEmpty() || other.rules.isEmpty()) {
            return hasBreakpoints && equations.equals(other.equations);
        }
        return rules.get(0).equals(other.rules.get(0))
                || (rules.get(0).isFromFile() && other.rules.get(0).isFromFile());
    }

    /** Refuses a form of the equations that would drop the events. */
    void refuse(String form) {
        if (!isEmpty()) {
            throw Checks.badArgument("the model has events" + (hasBreakpoints ? " (breakpoints)" : "") + ", which "
                    + form + " would drop; integrate Model.with(...)"
                    + " instead, or take Model.withoutEvents() for the equations alone");
        }
    }

    /** The knots of tables belong to the equations themselves, and go wherever those go. */
    void refuseUnlessKnots(String form) {
        if (!rules.isEmpty() || locating) {
            refuse(form);
        }
    }

    void refuseLanes() {
        if (equations.program.holds(Op.SEARCH)) {
            throw Checks.badArgument(
                    "the model has a table, which SIMD lanes cannot look up; integrate Model.with(...) instead");
        }
        refuse("SIMD lanes");
    }

    void refuseTangent(String wanted) {
        if (vectors > 0) {
            throw Checks.badArgument("tangent equations with events cannot have " + wanted + "; start from the model"
                    + " that they come from");
        }
    }
}
