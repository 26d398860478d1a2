package io.github.eesrk.model;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.internal.Spelling;
import io.github.eesrk.internal.Wording;
import io.github.eesrk.model.internal.graph.Separation;
import io.github.eesrk.section.Section;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Model} with all that it takes to study it: names, values of the parameters, a start, an energy, angles and a
 * Poincaré section. Its events are the model's.
 *
 * <p>The ready-made problems and XPPAUT files each give one, and {@link #of} describes any other model.
 *
 * <p>A system is immutable, and threads may share it. Names match in any letter case. A bad argument gets a
 * {@link org.hipparchus.exception.MathIllegalArgumentException}.
 */
public final class DynamicalSystem {

    private final Parts parts;

    private DynamicalSystem(Parts parts) {
        this.parts = parts;
    }

    /**
     * Describes a model. The system starts at time 0, from the model's own start or else from zeros. Its energy is the
     * model's invariant, which counts as conserved unless the equations hold the time or have events.
     *
     * @param ode the model at some values of its parameters
     * @param names a name for each component of the state
     * @param parameterNames a name for each parameter
     * @return a system with no angles, no auxiliary quantities and no section
     */
    public static DynamicalSystem of(CompiledODE ode, List<String> names, List<String> parameterNames) {
        Sizes.check("list of names", names.size(), ode.getDimension());
        Sizes.check("list of parameter names", parameterNames.size(), ode.getParameterCount());
        Set<String> seen = new HashSet<>();
        Stream.concat(names.stream(), parameterNames.stream()).forEach(name -> {
            if (!seen.add(name.toLowerCase(Locale.ROOT))) {
                throw Checks.badArgument("the name " + Wording.quoted(name) + " is used twice");
            }
        });
        return new DynamicalSystem(new Parts(ode, List.copyOf(names), List.copyOf(parameterNames)));
    }

    /** {@return the equations at the present values of the parameters} */
    public CompiledODE ode() {
        return parts.ode;
    }

    /** {@return the names of the state's components, in order} */
    public List<String> names() {
        return parts.names;
    }

    /** {@return the names of the model's parameters, in order} */
    public List<String> parameterNames() {
        return parts.parameterNames;
    }

    /**
     * {@return the index of a variable in the state}
     *
     * @param name one of the {@link #names}
     */
    public int component(String name) {
        int index = Spelling.indexOf(names(), name);
        if (index < 0) {
            throw Checks.badArgument(
                    "there is no variable " + Wording.quoted(name) + Spelling.suggestion(name, names()));
        }
        return index;
    }

    /**
     * {@return the system with another value of a parameter, or of a variable at the start} The section follows the
     * parameters, and so do the initial values that are not {@link #isGiven given}. Nothing is compiled again.
     *
     * @param name a parameter or a variable
     * @param value a finite number
     */
    public DynamicalSystem with(String name, double value) {
        Checks.require(Double.isFinite(value), "value of " + Wording.quoted(name) + " must be finite", value);
        int parameter = Spelling.indexOf(parameterNames(), name);
        if (parameter >= 0) {
            return withParameters(replaced(ode().parameters(), parameter, value));
        }
        int component = Spelling.indexOf(names(), name);
        if (component < 0) {
            List<String> known =
                    Stream.concat(names().stream(), parameterNames().stream()).toList();
            throw Checks.badArgument("unknown name " + Wording.quoted(name) + Spelling.suggestion(name, known));
        }
        return changed(copy -> copy.given = replaced(parts.given, component, value));
    }

    /**
     * {@return the system with other values of all the parameters, as from {@link #with}}
     *
     * @param values a finite value for each
     */
    public DynamicalSystem withParameters(double... values) {
        return changed(copy -> copy.ode = ode().onSamePath(ode().model(), values));
    }

    /** {@return the same system, whose model is {@link Model#locatingSwitches}} */
    public DynamicalSystem locatingSwitches() {
        return changed(copy -> copy.ode = ode().model().locatingSwitches().with(ode().parameters()));
    }

    /** {@return the initial time and state} */
    public ODEState initialState() {
        double[] y = ode().model().start().isPresent() ? ode().start() : new double[parts.given.length];
        Arrays.setAll(y, j -> isGiven(j) ? parts.given[j] : y[j]);
        return new ODEState(parts.initialTime, y);
    }

    /**
     * {@return whether an initial value was given to this system, and so does not come from the model}
     *
     * @param component its index in the state
     */
    public boolean isGiven(int component) {
        return !Double.isNaN(parts.given[component]);
    }

    /**
     * {@return the system with another initial time and state}
     *
     * @param start a finite state, which no longer follows the parameters
     */
    public DynamicalSystem startingAt(ODEState start) {
        double[] y = start.getPrimaryState();
        Sizes.check("state", y.length, names().size());
        Checks.require(Checks.firstNotFinite(y) < 0, "initial state must be finite", Arrays.toString(y));
        return startingAt(start.getTime()).changed(copy -> copy.given = y);
    }

    /**
     * {@return the system with another initial time}
     *
     * @param time a finite time
     */
    public DynamicalSystem startingAt(double time) {
        Checks.finiteTime("initial time", time);
        return changed(copy -> copy.initialTime = time);
    }

    /** {@return why a splitting scheme cannot take the equations, in the system's names, or nothing if it can} */
    public Optional<String> splittingRefusal() {
        try {
            Forms forms = ode().model().forms;
            forms.refuseNoise("splitting schemes");
            Separation.of(forms.formulas.program, names()::get, parameterNames()::get);
            return Optional.empty();
        } catch (MathIllegalArgumentException refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        }
    }

    /** {@return the energy, or whatever quantity stands for it, if the system has one} */
    public Optional<Quantities> energy() {
        return Optional.ofNullable(parts.energy);
    }

    /** {@return whether exact orbits keep the {@link #energy}, so that any change in it is the integrator's error} */
    public boolean isConservative() {
        return parts.conservative;
    }

    /**
     * {@return the system with another energy}
     *
     * @param energy one quantity
     * @param conserved whether exact orbits keep it; that is not checked
     */
    public DynamicalSystem withEnergy(Quantities energy, boolean conserved) {
        checkFits("energy", energy, 1);
        return changed(copy -> {
            copy.energy = energy;
            copy.conservative = conserved;
        });
    }

    /**
     * {@return the full turn of a variable that is an angle, and infinity for any other}
     *
     * @param component its index in the state
     */
    public double turn(int component) {
        return parts.turns[component];
    }

    /**
     * {@return the system in which a variable is an angle} A run still keeps its whole turns.
     *
     * @param name the variable
     * @param turn a full turn, such as 2π
     */
    public DynamicalSystem withAngle(String name, double turn) {
        Checks.positive("full turn", turn);
        return changed(copy -> copy.turns = replaced(parts.turns, component(name), turn));
    }

    /** {@return the Poincaré section at the present values of the parameters, if the system has one} */
    public Optional<Section> section() {
        return Optional.ofNullable(parts.section).map(section -> section.apply(ode().parameters()));
    }

    /**
     * {@return the system with another section}
     *
     * @param section gives the section for any values of the parameters
     */
    public DynamicalSystem withSection(Function<double[], Section> section) {
        Objects.requireNonNull(section, "section");
        return changed(copy -> copy.section = section);
    }

    /** {@return the names of the {@link #auxiliaries}} */
    public List<String> auxiliaryNames() {
        return parts.auxiliaryNames;
    }

    /** {@return the quantities that are reported beside the variables, of which there may be none} */
    public Quantities auxiliaries() {
        return parts.auxiliaries;
    }

    /**
     * {@return the system with other auxiliary quantities}
     *
     * @param names a name for each
     * @param auxiliaries the quantities
     */
    public DynamicalSystem withAuxiliaries(List<String> names, Quantities auxiliaries) {
        checkFits("list of auxiliary quantities", auxiliaries, names.size());
        return changed(copy -> {
            copy.auxiliaryNames = List.copyOf(names);
            copy.auxiliaries = auxiliaries;
        });
    }

    private void checkFits(String role, Quantities quantities, int size) {
        Sizes.check(role, quantities.size(), size);
        Sizes.check("state of the " + role, quantities.dimension, names().size());
        Sizes.check(
                "parameter list of the " + role,
                quantities.parameterCount,
                parameterNames().size());
    }

    private DynamicalSystem changed(Consumer<Parts> change) {
        Parts copy = parts.clone();
        change.accept(copy);
        return new DynamicalSystem(copy);
    }

    private static double[] replaced(double[] values, int index, double value) {
        double[] copy = values.clone();
        copy[index] = value;
        return copy;
    }

    /** Changed only on its way into a system, whose final field then publishes it safely. */
    private static final class Parts implements Cloneable {

        final List<String> names;
        final List<String> parameterNames;
        CompiledODE ode;
        double initialTime;

        /** NaN for an initial value that comes from the model. */
        double[] given;

        double[] turns;

        @Nullable
        Quantities energy;

        boolean conservative;

        @Nullable
        Function<double[], Section> section;

        List<String> auxiliaryNames = List.of();
        Quantities auxiliaries;

        Parts(CompiledODE ode, List<String> names, List<String> parameterNames) {
            this.ode = ode;
            this.names = names;
            this.parameterNames = parameterNames;
            given = names.stream().mapToDouble(name -> Double.NaN).toArray();
            turns = names.stream().mapToDouble(name -> Double.POSITIVE_INFINITY).toArray();
            energy = ode.model().invariant().orElse(null);
            conservative =
                    energy != null && ode.model().isAutonomous() && !ode.model().hasEvents();
            auxiliaries = Quantities.of(names.size(), parameterNames.size(), (t, y, p) -> new Expression[0]);
        }

        @Override
        public Parts clone() {
            try {
                return (Parts) super.clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
