package io.github.eesrk.adjoint.internal.sweeps;

import io.github.eesrk.internal.Checks;
import java.util.ArrayList;
import java.util.List;

/** A loss bound to equations. An integral extends the equations by a component that starts at zero. */
public final class Objective {

    /** A summand of a loss. Immutable. */
    @FunctionalInterface
    public interface Part {
        void addTo(Objective objective);
    }

    private final int dimension;
    private final List<Terms> terms = new ArrayList<>();

    private AdjointEquations equations;

    public Objective(AdjointEquations equations, List<Part> parts) {
        this.equations = equations;
        this.dimension = equations.equations().getDimension();
        parts.forEach(part -> part.addTo(this));
    }

    /** That of the user's own equations. */
    public int dimension() {
        return dimension;
    }

    public AdjointEquations equations() {
        return equations;
    }

    public void extendTo(AdjointEquations extended) {
        equations = extended;
    }

    public void add(Terms more) {
        terms.add(more);
    }

    List<Terms> terms() {
        return terms;
    }

    /** The time at which a run from the given start ends. */
    double farthestFrom(double start) {
        double earliest = start;
        double latest = start;
        for (Terms some : terms) {
            for (double time : some.times()) {
                earliest = Math.min(earliest, time);
                latest = Math.max(latest, time);
            }
        }
        if (earliest < start && start < latest) {
            throw Checks.badArgument("the loss times " + earliest + " and " + latest
                    + " lie on both sides of the initial time " + start + "; take one gradient for each side and add");
        }
        return earliest < start ? earliest : latest;
    }
}
