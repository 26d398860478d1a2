package io.github.eesrk.model;

import io.github.eesrk.adjoint.DifferentiableODE;
import io.github.eesrk.adjoint.internal.sweeps.ModelEquations;
import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.model.internal.code.Template;
import io.github.eesrk.stepping.InPlaceODE;
import io.github.eesrk.stepping.internal.CarriedEvent;
import io.github.eesrk.stepping.internal.HybridEquations;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.SplitEquations;
import io.github.eesrk.stepping.internal.WholeStep;
import io.github.eesrk.stepping.internal.WienerPath;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Model} at given values of its parameters, for any Hipparchus integrator and for gradients. Immutable, and
 * threads may share it. An array that receives a result must not be another argument too.
 */
public final class CompiledODE
        implements InPlaceODE,
                DifferentiableODE,
                WholeStep.Source,
                SplitEquations.Source,
                HybridEquations,
                NoisyEquations,
                ModelEquations,
                Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    /** What the compiled equations take in place of the parameters. */
    final transient double[] prepared;

    private final transient Model model;
    private final transient int dimension;
    private final transient double[] parameters;
    private final transient boolean hasEvents;
    private final transient boolean hasNoise;
    private final transient @Nullable WienerPath path;

    /** Only the copy that a run makes for itself has it. */
    private final transient @Nullable HeldNoise noise;

    // Made on first use. Threads may race to, since the objects are immutable and equal.
    private transient @Nullable Kernel rates;
    private transient @Nullable WholeStep wholeStep;
    private transient @Nullable WholeStep compensatedStep;
    private transient @Nullable SplitEquations split;
    private transient @Nullable Product forward;
    private transient @Nullable Product reverse;

    CompiledODE(Model model, double[] parameters) {
        this.model = model;
        this.dimension = model.getDimension();
        this.hasEvents = model.hasEvents();
        this.parameters = Objects.requireNonNull(parameters, "parameters").clone();
        Sizes.check("parameter list", parameters.length, model.getParameterCount());
        Checks.finiteParameters(parameters);
        this.prepared = model.forms.rates.get().prepare(parameters);
        this.hasNoise = model.hasNoise();
        this.path = null;
        this.noise = null;
    }

    private CompiledODE(CompiledODE other, @Nullable WienerPath path, @Nullable HeldNoise noise) {
        this.model = other.model;
        this.dimension = other.dimension;
        this.hasEvents = other.hasEvents;
        this.hasNoise = other.hasNoise;
        this.parameters = other.parameters;
        this.prepared = other.prepared;
        this.path = path;
        this.noise = noise;
    }

    /**
     * {@return the same equations on the path of the noise that a seed names} The path depends on the step too, and is
     * the same in every release. In an ensemble each member takes its own path of the seed, and member 0 takes this one.
     *
     * @param seed any number; without noise it changes nothing
     */
    public CompiledODE withSeed(long seed) {
        return withSeed(seed, 0);
    }

    /**
     * {@return the same equations on the path that one member of an ensemble takes}
     *
     * @param seed the ensemble's seed
     * @param member the member's number
     */
    public CompiledODE withSeed(long seed, int member) {
        return new CompiledODE(this, model.forms.path(seed, member), null);
    }

    /** Other equations with the same noises, which keep the seed. */
    CompiledODE onSamePath(Model other, double[] values) {
        return new CompiledODE(other.with(values), path, null);
    }

    /** {@return the model} */
    public Model model() {
        return model;
    }

    /** {@return the values of the parameters, in a new array} */
    public double[] parameters() {
        return parameters.clone();
    }

    /**
     * {@return the model's initial state at these parameters, in a new array}
     *
     * @throws org.hipparchus.exception.MathIllegalStateException if it has none
     */
    @Override
    public double[] start() {
        return requireStart().program.valuesAt(parameters);
    }

    /**
     * {@return new detectors for the model's events, stops and doses} This library's integrators need none. Any other
     * must be given all of them, or its run is refused. They serve one run at a time.
     */
    public List<ODEEventDetector> events() {
        return List.copyOf(detectors());
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public List<CarriedEvent> carriedEvents() {
        ForgottenEvents.remember();
        return detectors();
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public boolean carries(Object detector) {
        return detector instanceof ModelDetector own && model.events.matches(own.run.formulas.events());
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable WienerPath wienerPath() {
        return model.forms.seeded(path);
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public NoisyEquations driven(WienerPath path, double signedStep) {
        return new CompiledODE(
                this, path, Double.isNaN(signedStep) ? null : new HeldNoise(path, signedStep, dimension));
    }

    @Override
    public void init(double t0, double[] y0, double finalTime) {
        if (hasEvents && finalTime != t0) {
            ForgottenEvents.begin(this, t0);
        }
    }

    @Override
    public int getDimension() {
        return dimension;
    }

    @Override
    public int getParameterCount() {
        return parameters.length;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] yDot) {
        Sizes.check("state", y.length, dimension);
        checkResult(yDot, y, y);
        if (hasEvents) {
            ForgottenEvents.check(this, t);
        }
        Kernel kernel = rates;
        if (kernel == null) {
            kernel = model.forms.rates.get().kernel();
            rates = kernel;
        }
        kernel.run(t, prepared, inputs(t, y), Kernel.UNUSED, Kernel.UNUSED, yDot);
    }

    /**
     * {@inheritDoc}
     *
     * @throws MathIllegalArgumentException if a parameter enters a condition, or anything else that jumps, that is not located
     */
    @Override
    public void addVectorJacobianProduct(double t, double[] y, double[] v, double[] stateSum, double[] parameterSum) {
        checkProduct(y, v, parameterSum, stateSum);
        checkDistinct(parameterSum, y, v);
        Product product = reverse;
        if (product == null) {
            checkDifferentiable();
            product = new Product(model.forms.reverseProduct.get(), parameters);
            reverse = product;
        }
        product.kernel.run(t, product.prepared, inputs(t, y), v, parameterSum, stateSum);
    }

    /**
     * Computes (∂f/∂y) dy + (∂f/∂p) dp.
     *
     * @param t the time
     * @param y the state
     * @param dy a change of the state
     * @param dp a change of the parameters
     * @param result receives the change of f
     * @throws MathIllegalArgumentException if dp changes a parameter that enters a condition, or anything else that
     *     jumps
     */
    public void jacobianVectorProduct(double t, double[] y, double[] dy, double[] dp, double[] result) {
        checkProduct(y, dy, dp, result);
        BitSet switching = model.forms.switchingParameters.get();
        for (int k = switching.nextSetBit(0); k >= 0; k = switching.nextSetBit(k + 1)) {
            if (dp[k] != 0) {
                throw switchRefusal(k);
            }
        }
        Product product = forward;
        if (product == null) {
            product = new Product(model.forms.forwardProduct.get(), parameters);
            forward = product;
        }
        product.kernel.run(t, product.prepared, inputs(t, y), dy, dp, result);
    }

    /**
     * {@return the model's {@link Model#invariant}}
     *
     * @param t the time
     * @param y the state
     * @throws org.hipparchus.exception.MathIllegalStateException if it has none
     */
    public double invariant(double t, double[] y) {
        return model.invariant()
                .orElseThrow(() -> Checks.failedRun("the model has no invariant; name one with Model.withInvariant"))
                .value(t, y, parameters);
    }

    /**
     * {@return the equations on SIMD lanes, where all members share these parameters; they are serializable}
     *
     * @throws MathIllegalArgumentException if the model has events
     */
    public BatchODE batch() {
        return ModelBatch.of(model, this, path);
    }

    /**
     * {@return the equations for a Field integrator, with the parameters as constants}
     *
     * @param <T> the type of the Field's elements
     * @param field the Field
     * @throws MathIllegalArgumentException if the model has events
     */
    public <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> overField(Field<T> field) {
        T[] constants = MathArrays.buildArray(field, parameters.length);
        Arrays.setAll(constants, k -> field.getZero().newInstance(parameters[k]));
        return model.overField(constants);
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable WholeStep wholeStep() {
        WholeStep step = wholeStep;
        if (step == null && !hasNoise) {
            step = model.forms.rates.get().wholeStep(prepared, false);
            wholeStep = step;
        }
        return step;
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable WholeStep compensatedStep() {
        WholeStep step = compensatedStep;
        if (step == null && !hasNoise) {
            step = model.forms.rates.get().wholeStep(prepared, true);
            compensatedStep = step;
        }
        return step;
    }

    /**
     * Serves this library's integrators, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public SplitEquations split() {
        model.forms.refuseNoise("splitting schemes");
        SplitEquations halves = split;
        if (halves == null) {
            halves = model.forms.rates.get().split().with(prepared);
            split = halves;
        }
        return halves;
    }

    /**
     * Serves this library's gradients, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public void addStartProduct(double[] v, double[] parameterSum) {
        Sizes.check("parameters' vector", parameterSum.length, parameters.length);
        requireStart().pullBack(0, new double[dimension], parameters, v, parameterSum);
    }

    /**
     * Serves this library's gradients, and is not offered to users.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public @Nullable StepCheck checkDifferentiable() {
        BitSet switching = model.unlocatedParameters.get();
        if (!switching.isEmpty()) {
            throw switchRefusal(switching.nextSetBit(0));
        }
        return model.events.thresholdCheck(parameters);
    }

    /** What the compiled equations read as their state. */
    private double[] inputs(double t, double[] y) {
        if (noise != null) {
            return noise.after(t, y);
        }
        if (hasNoise) {
            model.forms.seeded(path);
            throw NoisyEquations.refusal();
        }
        return y;
    }

    private Quantities requireStart() {
        if (model.start == null) {
            throw Checks.failedRun("the model has no initial state; give it one with Model.withStart");
        }
        return model.start;
    }

    private List<CarriedEvent> detectors() {
        if (!hasEvents) {
            return List.of();
        }
        EventFormulas formulas =
                new EventFormulas(model.events, model.eventDerivatives.get(), parameters, hasNoise ? this : null);
        return new EventRun(formulas, model.events.hasBreakpoints() ? model.switches.get() : null).detectors();
    }

    private void checkProduct(double[] y, double[] vector, double[] parameterVector, double[] result) {
        Sizes.check("state", y.length, dimension);
        Sizes.check("vector", vector.length, dimension);
        Sizes.check("parameters' vector", parameterVector.length, parameters.length);
        checkResult(result, y, vector);
        checkDistinct(result, parameterVector, parameterVector);
    }

    private void checkResult(double[] result, double[] y, double[] vector) {
        Sizes.check("result", result.length, dimension);
        checkDistinct(result, y, vector);
    }

    private static void checkDistinct(double[] result, double[] read, double[] alsoRead) {
        if (result == read || result == alsoRead) {
            throw Checks.badArgument("the result needs an array of its own, but is given one that is still to be read");
        }
    }

    static MathIllegalArgumentException switchRefusal(int parameter) {
        return Checks.badArgument(
                "parameter " + parameter + " enters the condition of a select, or another jump, so a"
                        + " derivative by it would miss the moving of the switch; for a switch in time take the adjoint gradient of Model.locatingSwitches(), and for one"
                        + " in the state let an event change a component that selects the side; or make the parameter a constant");
    }

    /** {@return the stored form: the model, the parameters and the path} */
    @Serial
    private Object writeReplace() {
        return new Stored(model, parameters, path);
    }

    /**
     * Refuses a stream that goes round the stored form.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("compiled equations are read through their stored form");
    }

    private static final class Product {

        final Kernel kernel;
        final double[] prepared;

        Product(Template template, double[] parameters) {
            kernel = template.kernel();
            prepared = template.prepare(parameters);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It lives only on the way to or from a stream.
    private record Stored(
            Model model, double[] parameters, @Nullable WienerPath path) implements Serializable {

        @Serial
        private Object readResolve() throws InvalidObjectException {
            try {
                CompiledODE ode = model.with(parameters);
                return path == null ? ode : ode.withSeed(path.seed(), path.member());
            } catch (RuntimeException e) {
                throw Quantities.damaged(e);
            }
        }
    }
}
