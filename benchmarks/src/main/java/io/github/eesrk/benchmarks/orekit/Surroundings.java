package io.github.eesrk.benchmarks.orekit;

import java.util.Random;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.orekit.bodies.OneAxisEllipsoid;
import org.orekit.forces.ForceModel;
import org.orekit.forces.drag.DragForce;
import org.orekit.forces.drag.IsotropicDrag;
import org.orekit.forces.gravity.HolmesFeatherstoneAttractionModel;
import org.orekit.forces.gravity.J2OnlyPerturbation;
import org.orekit.forces.gravity.ThirdBodyAttraction;
import org.orekit.forces.gravity.potential.GravityFieldFactory;
import org.orekit.forces.gravity.potential.TideSystem;
import org.orekit.forces.radiation.IsotropicRadiationSingleCoefficient;
import org.orekit.forces.radiation.SolarRadiationPressure;
import org.orekit.frames.FieldTransform;
import org.orekit.frames.Frame;
import org.orekit.frames.Transform;
import org.orekit.frames.TransformProvider;
import org.orekit.models.earth.atmosphere.SimpleExponentialAtmosphere;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.FieldAbsoluteDate;
import org.orekit.utils.Constants;
import org.orekit.utils.ExtendedPositionProvider;

/** Orekit's force models in a world that needs no data files: the Earth spins evenly, and Moon and Sun circle it. */
final class Surroundings {

    static final Frame INERTIAL = Frame.getRoot();
    static final AbsoluteDate EPOCH = AbsoluteDate.J2000_EPOCH;
    static final double MU = Constants.EIGEN5C_EARTH_MU;

    private static final double RADIUS = Constants.EIGEN5C_EARTH_EQUATORIAL_RADIUS;
    private static final Frame EARTH_FIXED = new Frame(INERTIAL, new Spin(), "spinning Earth");
    private static final OneAxisEllipsoid EARTH = new OneAxisEllipsoid(RADIUS, 0, EARTH_FIXED);
    private static final Circling MOON = new Circling(3.844e8, 27.32, 0.4);
    private static final Circling SUN = new Circling(1.496e11, 365.25, 0.409);

    private Surroundings() {}

    static ForceModel oblateness() {
        return new J2OnlyPerturbation(MU, RADIUS, -Constants.EIGEN5C_EARTH_C20, INERTIAL);
    }

    /** J2, and seeded random coefficients to degree and order 20 of the size that Kaula's rule gives, 1e-5/n². */
    static ForceModel roughField() {
        Random random = new Random(20);
        double[][] cosines = new double[21][];
        double[][] sines = new double[21][];
        for (int n = 0; n <= 20; n++) {
            cosines[n] = new double[n + 1];
            sines[n] = new double[n + 1];
            for (int m = 0; m <= n && n >= 2; m++) {
                cosines[n][m] = random.nextGaussian() * 1e-5 / (n * n);
                sines[n][m] = m == 0 ? 0 : random.nextGaussian() * 1e-5 / (n * n);
            }
        }
        cosines[0][0] = 1;
        cosines[2][0] = Constants.EIGEN5C_EARTH_C20 / Math.sqrt(5);
        return new HolmesFeatherstoneAttractionModel(
                EARTH_FIXED, GravityFieldFactory.getNormalizedProvider(RADIUS, MU, TideSystem.UNKNOWN, cosines, sines));
    }

    static ForceModel moon() {
        return new ThirdBodyAttraction(MOON, "Moon", Constants.JPL_SSD_MOON_GM);
    }

    static ForceModel sun() {
        return new ThirdBodyAttraction(SUN, "Sun", Constants.JPL_SSD_SUN_GM);
    }

    /** On 10 m² of Orekit's default tonne. */
    static ForceModel drag() {
        return new DragForce(new SimpleExponentialAtmosphere(EARTH, 4e-14, 7e5, 9e4), new IsotropicDrag(10, 2.2));
    }

    /** It brings its own eclipse detectors, which restart the integrator four times a revolution. */
    static ForceModel radiationPressure() {
        return new SolarRadiationPressure(SUN, EARTH, new IsotropicRadiationSingleCoefficient(10, 1.5));
    }

    private record Spin() implements TransformProvider {
        @Override
        public Transform getTransform(AbsoluteDate date) {
            double rate = Constants.WGS84_EARTH_ANGULAR_VELOCITY;
            Rotation turn =
                    new Rotation(Vector3D.PLUS_K, rate * date.durationFrom(EPOCH), RotationConvention.FRAME_TRANSFORM);
            return new Transform(date, turn, new Vector3D(0, 0, rate));
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldTransform<T> getTransform(FieldAbsoluteDate<T> date) {
            return new FieldTransform<>(date.getField(), getTransform(date.toAbsoluteDate()));
        }
    }

    private record Circling(double distance, double days, double tilt) implements ExtendedPositionProvider {
        @Override
        public Vector3D getPosition(AbsoluteDate date, Frame frame) {
            double angle = 2 * Math.PI * date.durationFrom(EPOCH) / (days * Constants.JULIAN_DAY);
            double across = distance * Math.sin(angle);
            return INERTIAL.getStaticTransformTo(frame, date)
                    .transformPosition(
                            new Vector3D(distance * Math.cos(angle), across * Math.cos(tilt), across * Math.sin(tilt)));
        }

        @Override
        public <T extends CalculusFieldElement<T>> FieldVector3D<T> getPosition(
                FieldAbsoluteDate<T> date, Frame frame) {
            return new FieldVector3D<>(date.getField(), getPosition(date.toAbsoluteDate(), frame));
        }
    }
}
