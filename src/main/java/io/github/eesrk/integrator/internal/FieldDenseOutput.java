package io.github.eesrk.integrator.internal;

import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.stepping.internal.FieldStageLoop;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.ode.FieldEquationsMapper;
import org.hipparchus.ode.FieldODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaFieldStateInterpolator;

/**
 * {@link DenseOutput} over a field.
 *
 * @param <T> the type of the field elements
 */
public final class FieldDenseOutput<T extends CalculusFieldElement<T>> {

    private final SupportPoints<FieldODEStateAndDerivative<T>> points;
    private final FieldEquationsMapper<T> mapper;
    private final double wholeStep;
    private final FieldStageLoop<T> loop;

    /** The whole step is signed. */
    public FieldDenseOutput(
            EesScheme scheme, FieldEquationsMapper<T> mapper, double wholeStep, FieldStageLoop<T> loop) {
        this.points = new SupportPoints<>(scheme);
        this.mapper = mapper;
        this.wholeStep = wholeStep;
        this.loop = loop;
    }

    /** As the mapper's own method, without its extra copies where there are no secondary equations. */
    public static <T extends CalculusFieldElement<T>> FieldODEStateAndDerivative<T> state(
            FieldEquationsMapper<T> mapper, T t, T[] y, T[] yDot) {
        return mapper.getNumberOfEquations() == 1
                ? new FieldODEStateAndDerivative<>(t, y, yDot)
                : mapper.mapStateAndDerivative(t, y, yDot);
    }

    /** The cubic through a step's ends alone. */
    public static <T extends CalculusFieldElement<T>> RungeKuttaFieldStateInterpolator<T> cubic(
            boolean forward,
            FieldODEStateAndDerivative<T> previous,
            FieldODEStateAndDerivative<T> current,
            FieldEquationsMapper<T> mapper) {
        return new FieldHermiteStateInterpolator<>(
                forward, List.of(previous, current), false, previous, current, mapper);
    }

    /** Remembers the start of a finished step. */
    public void passed(FieldODEStateAndDerivative<T> stepStart) {
        points.passed(stepStart);
    }

    /** Forgets the earlier steps, after a reset. */
    public void restart() {
        points.restart();
    }

    public RungeKuttaFieldStateInterpolator<T> over(
            FieldODEStateAndDerivative<T> previous, FieldODEStateAndDerivative<T> current) {
        T size = current.getTime().subtract(previous.getTime());
        boolean brief = SupportPoints.isBrief(
                previous.getTime().getReal(), current.getTime().getReal(), wholeStep);
        List<FieldODEStateAndDerivative<T>> support = new ArrayList<>(List.of(previous, current));
        if (!brief) {
            support.addAll(points.choose(fraction -> sideStep(previous, size.multiply(fraction))));
        }
        return new FieldHermiteStateInterpolator<>(wholeStep > 0, support, brief, previous, current, mapper);
    }

    private FieldODEStateAndDerivative<T> sideStep(FieldODEStateAndDerivative<T> from, T size) {
        T time = from.getTime().add(size);
        T[] y = from.getCompleteState();
        loop.step(from.getTime(), time.subtract(from.getTime()), y, from.getCompleteDerivative());
        return state(mapper, time, y, loop.slopeAt(time, y));
    }
}
