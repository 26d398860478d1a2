package io.github.eesrk.model;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.internal.code.Lazy;
import io.github.eesrk.model.internal.derivative.Derivatives;
import io.github.eesrk.model.internal.graph.Input;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.switches.Switches;
import io.github.eesrk.section.Direction;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.FieldOrdinaryDifferentialEquation;
import org.jspecify.annotations.Nullable;

/**
 * Equations y' = f(t, y, p), written once on {@link Expression}s. From them come compiled equations for one orbit, for
 * SIMD lanes and for exact derivatives, which all agree bit for bit. A model may also hold its initial state and its
 * events.
 *
 * <p>Each form is compiled when it is first used, once for all values of the parameters, so keep a model for as long as
 * it is needed. Its classes can be unloaded afterwards. Immutable, and threads may share it.
 */
public final class Model extends ModelLosses implements Serializable {

    /** The most distinct operations, variables and constants that a definition may make. */
    public static final int MAX_OPERATIONS = 1_000_000;

    @Serial
    private static final long serialVersionUID = 1L;

    /** A definition of several numbers. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Equations {

        /**
         * {@return the numbers}
         *
         * @param t the time
         * @param y the state
         * @param p the parameters
         */
        Expression[] apply(Expression t, Expression[] y, Expression[] p);
    }

    /** A definition of one number. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Invariant {

        /**
         * {@return the number}
         *
         * @param t the time
         * @param y the state
         * @param p the parameters
         */
        Expression apply(Expression t, Expression[] y, Expression[] p);
    }

    /** A definition of an energy. It runs once, and is not kept. */
    @FunctionalInterface
    public interface Hamiltonian {

        /**
         * {@return the energy}
         *
         * @param t the time
         * @param q the coordinates
         * @param p their momenta
         * @param parameters the parameters
         */
        Expression apply(Expression t, Expression[] q, Expression[] p, Expression[] parameters);
    }

    /** A definition of several numbers that depend on the parameters alone. It runs once, and is not kept. */
    @FunctionalInterface
    public interface OfParameters {

        /**
         * {@return the numbers}
         *
         * @param p the parameters
         */
        Expression[] apply(Expression[] p);
    }

    final transient Forms forms;
    final transient Quantities equations;
    final transient ModelEvents events;
    final transient Lazy<List<EventDerivatives>> eventDerivatives;
    final transient Lazy<Switches> switches;

    /** The parameters by which a gradient would miss the moving of a jump. */
    final transient Lazy<BitSet> unlocatedParameters;

    /** The initial state. It reads only the parameters. */
    final transient @Nullable Quantities start;

    private final transient @Nullable Quantities invariant;
    private final transient Map<Integer, Model> tangents;

    Model(Quantities equations, @Nullable Quantities invariant) {
        this(new Forms(equations, 0, false), invariant);
    }

    Model(Forms forms, @Nullable Quantities invariant) {
        this.forms = forms;
        this.equations = forms.onState();
        this.invariant = invariant;
        start = null;
        events = ModelEvents.of(equations, List.of(), false);
        eventDerivatives = new Lazy<>(List::of);
        switches = new Lazy<>(events::switches);
        unlocatedParameters = new Lazy<>(events::unlocatedParameters);
        tangents = new ConcurrentHashMap<>();
    }

    /** The equations of another model, with which it shares all that is compiled. */
    Model(Model other, @Nullable Quantities invariant, @Nullable Quantities start, ModelEvents events) {
        equations = other.equations;
        forms = other.forms;
        this.invariant = invariant;
        this.start = start;
        this.events = events;
        boolean sameEvents = events.equals(other.events);
        switches = new Lazy<>(events::switches);
        unlocatedParameters = new Lazy<>(events::unlocatedParameters);
        tangents = sameEvents ? other.tangents : new ConcurrentHashMap<>();
        eventDerivatives = sameEvents
                ? other.eventDerivatives
                : new Lazy<>(
                        () -> events.rules().stream().map(EventDerivatives::new).toList());
        if (start != null) {
            Sizes.check("start", start.size(), getDimension());
            start.checkArguments(getDimension(), getParameterCount());
        }
        Sizes.check("state of the events", events.equations().dimension * (events.vectors() + 1), getDimension());
    }

    /**
     * Records equations by running them once.
     *
     * @param dimension the number of components of the state
     * @param parameterCount the number of parameters
     * @param equations returns the derivative of each component
     * @return the model
     * @throws MathIllegalArgumentException if a count is wrong, an expression is from another model, or the definition
     *     passes {@link #MAX_OPERATIONS}
     */
    public static Model of(int dimension, int parameterCount, Equations equations) {
        return new Model(Quantities.of(dimension, parameterCount, equations), null);
    }

    /**
     * Derives q' = ∂H/∂p and p' = -∂H/∂q. The state is all of q and then all of p, and H is the {@link #invariant}.
     *
     * @param freedoms the number of coordinates
     * @param parameterCount the number of parameters
     * @param hamiltonian returns H
     * @return the model
     * @throws MathIllegalArgumentException as {@link #of} does
     */
    public static Model hamiltonian(int freedoms, int parameterCount, Hamiltonian hamiltonian) {
        Objects.requireNonNull(hamiltonian, "hamiltonian");
        Sizes.checkCounts(2L * freedoms, parameterCount);
        Quantities energy = Quantities.of(2 * freedoms, parameterCount, (t, y, p) -> new Expression[] {
            hamiltonian.apply(t, Arrays.copyOf(y, freedoms), Arrays.copyOfRange(y, freedoms, y.length), p)
        });
        Program program = Derivatives.hamiltonsEquations(energy.program, freedoms, MAX_OPERATIONS);
        return new Model(new Quantities(2 * freedoms, parameterCount, program), energy);
    }

    /**
     * Records equations with white noise, in Stratonovich's sense. They run once {@link CompiledODE#withSeed} has chosen
     * a path.
     *
     * @param dimension the number of components of the state
     * @param parameterCount the number of parameters
     * @param noiseCount the number of independent noises
     * @param equations returns the derivative of each component
     * @return the model
     * @throws MathIllegalArgumentException as {@link #of} does, or if the equations are not linear in the noise
     */
    public static Model stochastic(int dimension, int parameterCount, int noiseCount, StochasticEquations equations) {
        return new Model(Forms.stochastic(dimension, parameterCount, noiseCount, equations), null);
    }

    /** {@return the same formulas read in Itô's sense, from which the correction to the drift is derived} */
    public Model ito() {
        Forms corrected = new Forms(forms.formulas, forms.noiseCount, true);
        return new Model(new Model(corrected, null), invariant, start, events);
    }

    /** {@return whether the equations take white noise} */
    public boolean hasNoise() {
        return forms.noiseCount > 0;
    }

    /** {@return the number of components of the state} */
    @Override
    public int getDimension() {
        return equations.dimension;
    }

    /** {@return the number of parameters} */
    @Override
    public int getParameterCount() {
        return equations.parameterCount;
    }

    /** {@return how many operations, variables and constants the equations hold, which measures their cost} */
    public int size() {
        return equations.program.graph().size();
    }

    /** {@return whether the equations hold neither the time nor noise} */
    public boolean isAutonomous() {
        return !hasNoise() && !equations.program.reads(Input.TIME);
    }

    /** {@return what exact orbits keep, if it was given; for a Hamiltonian model it is H, even where H holds the time} */
    public Optional<Quantities> invariant() {
        return Optional.ofNullable(invariant);
    }

    /**
     * {@return the same equations with this invariant}
     *
     * @param invariant what exact orbits keep; that is not checked
     */
    public Model withInvariant(Invariant invariant) {
        return new Model(this, single(Objects.requireNonNull(invariant, "invariant")), start, events);
    }

    /**
     * {@return the same model with this initial state} An adjoint gradient from it includes its change with the
     * parameters.
     *
     * @param start returns each component
     * @see CompiledODE#start
     */
    public Model withStart(OfParameters start) {
        return new Model(this, invariant, ofParameters(Objects.requireNonNull(start, "start")), events);
    }

    /** {@return the initial state, if it was given, as functions of the parameters alone} */
    public Optional<Quantities> start() {
        return Optional.ofNullable(start);
    }

    /**
     * {@return the same model with one more event, which resets the state} Events that are due together act in the
     * order in which they were added, and then those whose conditions the resets have carried over zero. A condition
     * that is zero at the start of a run does not act there.
     *
     * @param condition the event is due where this crosses zero
     * @param direction which crossings count
     * @param after returns the state after the event
     */
    public Model withEvent(Invariant condition, Direction direction, Equations after) {
        return with(EventRule.crossing(single(condition), direction, after, false));
    }

    /**
     * {@return the same model with one more event, which ends the run}
     *
     * @param condition the run ends where this crosses zero
     * @param direction which crossings count
     */
    public Model withStop(Invariant condition, Direction direction) {
        return with(EventRule.crossing(single(condition), direction, (t, y, p) -> y, true));
    }

    /**
     * {@return the same model with a reset at each of some times} A dose at a run's initial time is given, and one at
     * its final time is left to the next run.
     *
     * @param times returns the times, in any order
     * @param after returns the state after a dose
     */
    public Model withDoses(OfParameters times, Equations after) {
        return with(EventRule.doses(ofParameters(Objects.requireNonNull(times, "times")), after));
    }

    /**
     * {@return the same model with a {@code global} line} It serves the reader of files, and is not offered to users.
     *
     * @param condition the condition
     * @param sign the line's sign, which follows the run
     * @param after the state after the event
     * @param stop positive if the run is to stop instead
     * @param fileStep the file's {@code dt}
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public Model withGlobal(Invariant condition, int sign, Equations after, Invariant stop, double fileStep) {
        return with(EventRule.of(single(condition), false, sign, after, stop, fileStep));
    }

    /**
     * {@return the same model, with a breakpoint wherever it switches with the time} That is at each change of a
     * comparison, of {@code floor}, {@code ceil}, {@code rint}, {@code sign} or the quotient of {@code remainder}, and at
     * each kink of {@code abs}, {@code min} or {@code max}, that depends on the time and the parameters alone. A run ends
     * a step there, so it misses no pulse and keeps its order, and a gradient includes the change in the switch's time.
     *
     * <p>A component whose derivative is the constant 0, and which no event assigns, counts as a parameter.
     */
    public Model locatingSwitches() {
        return events.locating() ? this : new Model(this, invariant, start, events.locatingSwitches());
    }

    /** {@return whether the model has events, stops, doses or breakpoints} */
    public boolean hasEvents() {
        return !events.isEmpty();
    }

    /** {@return the same model without its events, stops, doses and breakpoints} */
    public Model withoutEvents() {
        return hasEvents() ? new Model(this, invariant, start, ModelEvents.none(equations)) : this;
    }

    /**
     * {@return the equations at these values of the parameters} New values compile nothing.
     *
     * @param parameters a finite value for each parameter
     * @throws MathIllegalArgumentException if they are anything else
     */
    public CompiledODE with(double... parameters) {
        return new CompiledODE(this, parameters);
    }

    /**
     * {@return the equations on SIMD lanes, where each member has its own parameters; they are serializable}
     *
     * @throws MathIllegalArgumentException if the model has events or a table
     */
    public BatchODE batch() {
        return ModelBatch.of(this, null, null);
    }

    /**
     * {@return the same as {@link #batch()}, for a model with noise}
     *
     * @param seed names the paths, one for each member
     */
    public BatchODE batch(long seed) {
        return ModelBatch.of(this, null, forms.path(seed, 0));
    }

    /**
     * {@return the same equations, start and events, with some parameters as constant components after the state} Its
     * {@link #tangent} equations give the derivatives by those parameters. They stay in the list of parameters, where
     * only the start reads them.
     *
     * @param parameters distinct indices of parameters
     * @throws MathIllegalArgumentException if one enters a switch that is not located
     */
    public Model withParametersInState(int... parameters) {
        Arrays.stream(parameters)
                .forEach(k -> Checks.inRange("the index of a parameter", k, 0, getParameterCount() - 1));
        boolean distinct = Arrays.stream(parameters).distinct().count() == parameters.length;
        Checks.require(distinct, "list of parameters must not repeat one", Arrays.toString(parameters));
        return Augmentation.of(this, parameters, 0, (t, y, p) -> new Expression[0]);
    }

    /**
     * Serves this library's fits, and is not offered to users.
     *
     * @param parameter the index of a parameter
     * @return whether it enters a switch that is not located
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc takes this tag on a method.
    public boolean movesUnlocatedSwitch(int parameter) {
        return unlocatedParameters.get().get(parameter);
    }

    /**
     * {@return the variational equations} The state is y followed by vectors v with v' = (∂f/∂y) v, and the parameters
     * are the same. The orbit y is this model's, bit for bit. It keeps the events, where the vectors jump by the
     * saltation matrix, but not the start. The result is kept, so asking again compiles nothing.
     *
     * @param vectors how many vectors, at least 1
     * @throws MathIllegalArgumentException if there are none, or the result passes {@link #MAX_OPERATIONS}
     */
    public Model tangent(int vectors) {
        forms.refuseNoise("tangent equations, Lyapunov exponents, chaos indicators, periodic orbits and fits");
        if (vectors < 1) {
            throw Checks.badArgument("tangent equations need at least 1 vector, not " + vectors);
        }
        Sizes.checkCounts(getDimension() * (vectors + 1L), getParameterCount());
        return tangents.computeIfAbsent(vectors, count -> {
            Program program = Derivatives.tangentEquations(equations.program, count, MAX_OPERATIONS);
            Quantities linearized = new Quantities(program.outputCount(), getParameterCount(), program);
            return new Model(new Model(linearized, null), null, null, events.tangent(linearized, count));
        });
    }

    /**
     * {@return the derivative of the state over a Field} On expressions, that makes this model part of another.
     *
     * @param <T> the type of the Field's elements
     * @param t the time
     * @param y the state
     * @param parameters the parameters
     * @throws MathIllegalArgumentException on expressions, if the model has events
     */
    public <T extends CalculusFieldElement<T>> T[] evaluate(T t, T[] y, T[] parameters) {
        forms.refuseNoise("an evaluation over a Field");
        if (t instanceof Expression) {
            events.refuseUnlessKnots("another model that is built on it");
        }
        return equations.evaluate(t, y, parameters);
    }

    /**
     * {@return the equations for a Field integrator} They are interpreted, with the Field's own functions. A Field
     * integrator does not know of the knots of a table, so let its steps end on them.
     *
     * @param <T> the type of the Field's elements
     * @param parameters the parameters, which may carry derivatives
     * @throws MathIllegalArgumentException if the model has events
     */
    public <T extends CalculusFieldElement<T>> FieldOrdinaryDifferentialEquation<T> overField(T[] parameters) {
        forms.refuseNoise("equations over a Field");
        events.refuseUnlessKnots("equations over a Field");
        Sizes.check("parameter list", parameters.length, getParameterCount());
        return new FieldEquations<>(equations, parameters.clone());
    }

    private Model with(EventRule rule) {
        return new Model(this, invariant, start, events.plus(rule));
    }

    @Override
    Quantities single(Invariant definition) {
        Objects.requireNonNull(definition, "condition");
        return Quantities.of(
                getDimension(), getParameterCount(), (t, y, p) -> new Expression[] {definition.apply(t, y, p)});
    }

    private Quantities ofParameters(OfParameters definition) {
        return Quantities.of(getDimension(), getParameterCount(), (t, y, p) -> definition.apply(p));
    }

    /** {@return the stored form: the equations, the invariant, the start and the events} */
    @Serial
    private Object writeReplace() {
        return new Stored(forms.formulas, invariant, start, events, forms.noiseCount, forms.ito);
    }

    /**
     * Refuses a stream that goes round the stored form.
     *
     * @param in the stream
     * @throws InvalidObjectException always
     */
    @Serial
    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a model is read through its stored form");
    }

    /** A component that an earlier release did not write is read as null, zero or false. */
    private record Stored(
            Quantities equations,
            @Nullable Quantities invariant,
            @Nullable Quantities start,
            @Nullable ModelEvents events,
            int noiseCount,
            boolean ito)
            implements Serializable {

        @Serial
        private Object readResolve() throws InvalidObjectException {
            try {
                Model plain = new Model(new Forms(equations, noiseCount, ito), invariant);
                return new Model(plain, invariant, start, events == null ? plain.events : events);
            } catch (RuntimeException e) {
                throw Quantities.damaged(e);
            }
        }
    }
}
