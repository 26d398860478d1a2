package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.internal.Wording.quoted;

import io.github.eesrk.internal.Checks;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Formula.Unsupported;
import io.github.eesrk.model.text.internal.syntax.Statements;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.model.text.internal.syntax.Statements.Global;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A checked file, and which of its names make up the model's state and its parameters. */
public final class StateLayout {

    /** What an event may assign besides the file's names. The last two concern only XPPAUT's output and stepping. */
    static final List<String> EVENT_FLAGS = List.of("arret", "out_put", "no_interp");

    public final Statements statements;
    public final Symbols symbols;

    /** The variables, and then the parameters that an event assigns. */
    public final List<Definition> state;

    /** The other parameters, but for those that are infinite, or shape the equations as the bound of a sum does. */
    public final List<Definition> parameters = new ArrayList<>();

    /** The auxiliary quantities that can be computed. */
    public final List<Definition> auxiliaries = new ArrayList<>();

    /** The white noises. */
    public final List<Definition> noises;

    public final List<String> warnings;

    /** The variables that are angles, and their period. */
    public final Set<Definition> folded = new HashSet<>();

    public final double period;

    /** The initial time. */
    public final double start;

    /** The step, which is negative for a backward run. */
    public final double signedStep;

    public StateLayout(Statements statements) {
        this.statements = statements;
        symbols = new Symbols(statements.definitions);
        state = new ArrayList<>(symbols.ofKind(Kind.VARIABLE));
        noises = symbols.ofKind(Kind.NOISE);
        FormulaChecker checker = new FormulaChecker(symbols);
        checker.checkInlined(statements.definitions);
        for (Definition variable : state) {
            checker.check(variable.formula);
        }
        checkEquations();
        if (statements.hamiltonian != null) {
            checker.check(statements.hamiltonian.name);
        }
        warnings = new ArrayList<>(statements.warnings);
        keepComputableAuxiliaries(checker);
        for (Assignment initial : statements.initialValues) {
            variable(initial.target(), "has an initial value");
            checker.check(initial.value());
        }
        Set<Definition> assigned = new HashSet<>();
        for (Global global : statements.globals) {
            checkEvent(global, checker, assigned);
        }
        Set<Definition> structural = new HashSet<>(symbols.usedBy(checker.indices));
        for (Definition definition : symbols.ofKind(Kind.PARAMETER)) {
            if (assigned.contains(definition)) {
                state.add(definition);
            } else if (definition.kind == Kind.PARAMETER
                    && !structural.contains(definition)
                    && !isInfinite(definition)) {
                parameters.add(definition);
            }
        }
        for (Name name : statements.settings.folded()) {
            folded.add(variable(name, "can be folded"));
        }
        period = statements.settings.positive("tor_per", 2 * Math.PI);
        start = statements.settings.number("t0", 0);
        signedStep = statements.settings.number("dt", 0.05);
        statements.settings.require("dt", Math.abs(signedStep) >= Double.MIN_NORMAL, "other than 0");
    }

    /** Whether there is noise in Itô's sense, as Euler's method takes it. XPPAUT's other methods take Stratonovich's. */
    public boolean isIto() {
        Name method = statements.settings.word("meth");
        return !noises.isEmpty() && method != null && method.key().startsWith("e");
    }

    /** The variable of that name. The role says what only a variable does. */
    public Definition variable(Name name, String role) {
        Definition definition = symbols.get(name);
        if (definition.kind != Kind.VARIABLE) {
            throw name.place()
                    .refusal(quoted(name.spelling()) + " has no differential equation, and only a variable " + role);
        }
        return definition;
    }

    /** The parameter, number or variable of that name. */
    public Definition settable(Name name) {
        Definition definition = symbols.get(name);
        if (definition.isInlined()
                || definition.kind == Kind.NOISE
                || definition.name.place().line() == 0) {
            throw name.place()
                    .refusal(quoted(name.spelling())
                            + " is computed; only parameters, numbers and variables take a value");
        }
        return definition;
    }

    private static boolean isInfinite(Definition parameter) {
        return parameter.formula instanceof Literal literal && Double.isInfinite(literal.value());
    }

    private void keepComputableAuxiliaries(FormulaChecker checker) {
        for (Definition auxiliary : symbols.ofKind(Kind.AUXILIARY)) {
            Unsupported cause = checker.uncomputable.get(auxiliary);
            if (!noises.isEmpty()
                    && symbols.usedBy(List.of(auxiliary.formula)).stream().anyMatch(used -> used.kind == Kind.NOISE)) {
                warnings.add(auxiliary
                        .name
                        .place()
                        .message("aux " + quoted(auxiliary.name.spelling())
                                + " is left out, since white noise has no value"));
            } else if (cause == null) {
                auxiliaries.add(auxiliary);
            } else {
                warnings.add(cause.place()
                        .message("aux " + quoted(auxiliary.name.spelling()) + " is left out, since " + cause.kind()
                                + " are not supported"));
            }
        }
    }

    private void checkEquations() {
        Definition hamiltonian = statements.hamiltonian;
        if (state.isEmpty()) {
            throw Checks.badArgument("there is no differential equation; write one as x'=..., as dx/dt=..., or, with a"
                    + " semicolon before the momenta, as hamiltonian(q; p)=...");
        }
        if (hamiltonian != null && state.size() != 2 * statements.freedoms) {
            throw hamiltonian
                    .name
                    .place()
                    .refusal("a Hamiltonian stands in place of all equations, but there are others");
        }
    }

    private void checkEvent(Global global, FormulaChecker checker, Set<Definition> assigned) {
        checker.check(global.condition());
        for (Assignment assignment : global.assignments()) {
            checker.check(assignment.value());
            Name name = assignment.target();
            if (symbols.find(name.key()) != null || !EVENT_FLAGS.contains(name.key())) {
                Definition target = symbols.get(name);
                if (target.kind != Kind.VARIABLE && (target.kind != Kind.PARAMETER || statements.hamiltonian != null)) {
                    throw name.place()
                            .refusal("an event cannot assign " + quoted(name.spelling())
                                    + ": only variables and, without a Hamiltonian, parameters");
                }
                assigned.add(target);
            }
        }
    }
}
