package io.github.eesrk.orekit;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldODEIntegrator;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.frames.Frame;
import org.orekit.frames.FramesFactory;
import org.orekit.orbits.FieldOrbit;
import org.orekit.orbits.KeplerianOrbit;
import org.orekit.orbits.Orbit;
import org.orekit.orbits.OrbitType;
import org.orekit.orbits.PositionAngleType;
import org.orekit.propagation.FieldSpacecraftState;
import org.orekit.propagation.SpacecraftState;
import org.orekit.propagation.numerical.FieldNumericalPropagator;
import org.orekit.propagation.numerical.NumericalPropagator;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.Constants;

/** A low orbit under J2, which needs no data files, and Hipparchus's DOP853 as the independent reference for it. */
final class LowOrbit {

    static final Frame FRAME = FramesFactory.getEME2000();
    static final AbsoluteDate EPOCH = AbsoluteDate.J2000_EPOCH;
    static final double MU = Constants.EIGEN5C_EARTH_MU;
    static final double RADIUS = Constants.EIGEN5C_EARTH_EQUATORIAL_RADIUS;
    static final double J2 = -Constants.EIGEN5C_EARTH_C20;

    static final Orbit ORBIT = OrbitType.CARTESIAN.convertType(
            new KeplerianOrbit(7.1e6, 0.02, 1.0, 0.4, 0.7, 0.3, PositionAngleType.TRUE, FRAME, EPOCH, MU));

    /** A little over two revolutions, and no whole number of steps. */
    static final double SPAN = 12_345;

    static final AbsoluteDate END = EPOCH.shiftedBy(SPAN);
    static final EesScheme SCHEME = EesScheme.EES_8_17;
    static final double STEP = 60;

    /** At this step the scheme and its dense output are as good as the reference: a tenth of a millimetre. */
    static final double METRES = 1e-4;

    private LowOrbit() {}

    static J2OnlyPerturbation oblateness() {
        return new J2OnlyPerturbation(MU, RADIUS, J2, FRAME);
    }

    static NumericalPropagator ees(Orbit orbit) {
        return propagator(new EesIntegrator(SCHEME, STEP), orbit);
    }

    static NumericalPropagator reference(Orbit orbit) {
        return propagator(new DormandPrince853Integrator(1e-3, 40, 1e-9, 1e-14), orbit);
    }

    static NumericalPropagator propagator(ODEIntegrator integrator, Orbit orbit) {
        NumericalPropagator propagator = new NumericalPropagator(integrator);
        propagator.setOrbitType(OrbitType.CARTESIAN);
        propagator.setInitialState(new SpacecraftState(orbit));
        propagator.addForceModel(oblateness());
        return propagator;
    }

    static <T extends CalculusFieldElement<T>> FieldNumericalPropagator<T> propagator(
            FieldODEIntegrator<T> integrator, FieldOrbit<T> orbit) {
        FieldNumericalPropagator<T> propagator =
                new FieldNumericalPropagator<>(orbit.getDate().getField(), integrator);
        propagator.setOrbitType(OrbitType.CARTESIAN);
        propagator.setInitialState(new FieldSpacecraftState<>(orbit));
        propagator.addForceModel(oblateness());
        return propagator;
    }

    static double distance(SpacecraftState a, SpacecraftState b) {
        return a.getPosition().distance(b.getPosition());
    }
}
