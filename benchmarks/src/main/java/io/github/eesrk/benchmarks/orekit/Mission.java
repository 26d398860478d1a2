package io.github.eesrk.benchmarks.orekit;

import static io.github.eesrk.benchmarks.orekit.Surroundings.EPOCH;
import static io.github.eesrk.benchmarks.orekit.Surroundings.INERTIAL;
import static io.github.eesrk.benchmarks.orekit.Surroundings.MU;
import static io.github.eesrk.benchmarks.orekit.Surroundings.drag;
import static io.github.eesrk.benchmarks.orekit.Surroundings.moon;
import static io.github.eesrk.benchmarks.orekit.Surroundings.oblateness;
import static io.github.eesrk.benchmarks.orekit.Surroundings.radiationPressure;
import static io.github.eesrk.benchmarks.orekit.Surroundings.roughField;
import static io.github.eesrk.benchmarks.orekit.Surroundings.sun;

import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.orekit.forces.ForceModel;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.utils.Constants;

/** An orbit, its forces and a span. */
record Mission(String name, Orbit orbit, double days, Supplier<List<ForceModel>> forces) {

    static final Mission LOW =
            new Mission("Low, 20×20 field, 3 days", orbit(7.1e6, 0.002, 98), 3, () -> List.of(roughField()));

    static final Mission LOW_WITH_ECLIPSES = new Mission(
            "Low, also drag, radiation and eclipses",
            LOW.orbit,
            3,
            () -> List.of(roughField(), drag(), radiationPressure()));

    static final Mission GPS = new Mission(
            "GPS, J2, Moon and Sun, 200 days",
            orbit(2.656e7, 0.01, 55),
            200,
            () -> List.of(oblateness(), moon(), sun()));

    static final Mission MOLNIYA =
            new Mission("Molniya, J2, Moon and Sun, 30 days", orbit(2.66e7, 0.74, 63.4), 30, GPS.forces);

    double period() {
        return orbit.getKeplerianPeriod();
    }

    double revolutions() {
        return days * Constants.JULIAN_DAY / period();
    }

    Vector3D finalPosition(ODEIntegrator integrator, OrbitType coordinates) {
        NumericalPropagator propagator = new NumericalPropagator(integrator);
        propagator.setOrbitType(coordinates);
        propagator.setInitialState(new SpacecraftState(orbit));
        forces.get().forEach(propagator::addForceModel);
        return propagator
                .propagate(EPOCH.shiftedBy(days * Constants.JULIAN_DAY))
                .getPosition();
    }

    /** By Luther's scheme at a short step, if DOP853 at a tight tolerance agrees to a twentieth of the goal. */
    Vector3D reference() {
        double step = period() * Math.pow(1 - orbit.getE(), 1.5) / 200;
        Vector3D position = finalPosition(new LutherIntegrator(step), OrbitType.EQUINOCTIAL);
        double miss = finalPosition(new DormandPrince853Integrator(1e-6, 2 * step, 1e-9, 1e-13), OrbitType.EQUINOCTIAL)
                .distance(position);
        if (!(miss < Contender.GOAL_METRES / 20)) {
            throw new IllegalStateException("the references for " + name + " are " + miss + " m apart");
        }
        return position;
    }

    private static Orbit orbit(double a, double e, double degrees) {
        return OrbitType.CARTESIAN.convertType(new KeplerianOrbit(
                a, e, Math.toRadians(degrees), 1.5 * Math.PI, 0.7, 0.3, PositionAngleType.TRUE, INERTIAL, EPOCH, MU));
    }
}
