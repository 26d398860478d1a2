package io.github.eesrk.dynamics.internal.orbits;

import io.github.eesrk.dynamics.internal.tangent.OrbitWatch;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.section.Section;
import io.github.eesrk.stepping.internal.Jump;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;

/**
 * Moves a section off an event, such as a cell's threshold or a wall. On it, rounding would decide whether a return
 * comes before the jump or after it, and a run that starts there would pass the event by.
 */
final class EventsOnSection implements OrbitWatch.Observer {

    /** As a fraction of the orbit's greatest distance from the section. Far beyond the error of an event's place. */
    private static final double CLEARANCE = 1e-9;

    private static final int CROSSINGS_SURVEYED = 4;

    /** The state on one side of a jump: -1 before it, and 1 after it. */
    private record JumpEnd(ODEState state, int side) {}

    private final SectionGeometry geometry;
    private final List<JumpEnd> ends = new ArrayList<>();
    private double greatestHeight;

    private EventsOnSection(SectionGeometry geometry) {
        this.geometry = geometry;
    }

    /** The same section, or one that the guess's orbit crosses just before or just after the event on it. */
    static Section avoid(
            Section section, ODEIntegrator integrator, OrdinaryDifferentialEquation ode, ODEState guess, double limit) {
        double[] earlier = guess.getPrimaryState();
        double[] yDot = ode.computeDerivatives(guess.getTime(), earlier.clone());
        Arrays.setAll(earlier, j -> earlier[j] - CLEARANCE * limit * yDot[j]);
        Section surveyed = section.skipping(0).stopAfter(CROSSINGS_SURVEYED);
        // A guess that is about to jump does so only if the run starts a little earlier.
        for (ODEState start : List.of(guess, new ODEState(guess.getTime() - CLEARANCE * limit, earlier))) {
            EventsOnSection survey = new EventsOnSection(new SectionGeometry(section, earlier.length));
            double end = start.getTime() + 2 * limit;
            try {
                OrbitWatch.run(integrator, ode, start, survey, own -> surveyed.collect(integrator, own, start, end));
            } catch (MathRuntimeException failure) {
                // The search itself says so, if the run fails before its returns.
                Checks.notInterrupted(start.getTime());
            }
            Optional<Section> moved = survey.moved(ode);
            if (moved.isPresent()) {
                return moved.get();
            }
        }
        return section;
    }

    @Override
    public void step(double from, double[] start, double to, double[] end) {
        greatestHeight = Math.max(greatestHeight, Math.abs(geometry.height(to, end)));
    }

    @Override
    public void jump(double t, double[] before, Jump jump) {
        ends.add(new JumpEnd(new ODEState(t, before), -1));
        ends.add(new JumpEnd(new ODEState(t, jump.after(t, before)), 1));
    }

    private Optional<Section> moved(OrdinaryDifferentialEquation ode) {
        double clearance = CLEARANCE * (geometry.isStroboscopic() ? geometry.spacing() : greatestHeight);
        for (JumpEnd end : ends) {
            double t = end.state().getTime();
            double[] y = end.state().getPrimaryState();
            if (Math.abs(geometry.height(t, y)) <= clearance / 2) {
                double rate = geometry.rate(t, y, ode.computeDerivatives(t, y.clone()));
                if (rate != 0 && geometry.counts(t, y, rate)) {
                    return Optional.of(geometry.shifted(end.side() * Math.copySign(clearance, rate), rate));
                }
            }
        }
        return Optional.empty();
    }
}
