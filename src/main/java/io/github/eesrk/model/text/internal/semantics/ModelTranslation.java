package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.internal.Wording.quoted;
import static io.github.eesrk.model.Expression.constant;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.internal.semantics.Evaluator.TermBudget;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.model.text.internal.syntax.Statements.Global;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** A file as a model, with its start, events and auxiliary quantities. It holds for all values of the parameters. */
public final class ModelTranslation {

    public final Model model;
    public final Quantities auxiliaries;

    private final StateLayout layout;
    private final Map<Definition, Double> numbers;

    /** The numbers are values that replace the file's. */
    public ModelTranslation(StateLayout layout, Map<Definition, Double> numbers) {
        this.layout = layout;
        this.numbers = numbers;
        TermBudget budget = new TermBudget();
        Model withEvents = equations(budget);
        auxiliaries = quantities(formulas(layout.auxiliaries), budget);
        for (Global global : layout.statements.globals) {
            withEvents = onlySetsTheStart(global) ? withEvents : withGlobal(withEvents, global, budget);
        }
        Map<Definition, Double> constants = new HashMap<>(numbers);
        constants.keySet().removeAll(new HashSet<>(layout.state));
        model = withEvents.withStart(p -> start(p, constants));
    }

    /** The model with a start that has any initial values among these. */
    public Model startingFrom(Map<Definition, Double> values) {
        return layout.state.stream().anyMatch(values::containsKey) ? model.withStart(p -> start(p, values)) : model;
    }

    /** Checks and compiles a formula from outside the file. */
    public Quantities quantity(Formula formula) {
        check(formula);
        return quantities(List.of(formula), new TermBudget());
    }

    /** Checks and computes a formula from outside the file, before the run. */
    public double value(Formula formula, Map<Definition, Double> values) {
        check(formula);
        Evaluator evaluator = evaluatorBeforeRun(values);
        evaluator.prepare(List.of(formula));
        return evaluator.finite(formula, "the value").getReal();
    }

    public double[] parameters(Map<Definition, Double> values) {
        Evaluator evaluator = evaluatorBeforeRun(values);
        double[] parameters = new double[layout.parameters.size()];
        for (int i = 0; i < parameters.length; i++) {
            Definition parameter = layout.parameters.get(i);
            parameters[i] = evaluator.lookUp(parameter, parameter.name).getReal();
        }
        return parameters;
    }

    public double[] initialState(Map<Definition, Double> values) {
        double[] y = Arrays.stream(start(constants(parameters(values)), values))
                .mapToDouble(Expression::getReal)
                .toArray();
        for (int i = 0; i < y.length; i++) {
            Name name = layout.state.get(i).name;
            if (!Double.isFinite(y[i])) {
                throw name.place().refusal("an event at the start makes " + quoted(name.spelling()) + " " + y[i]);
            }
        }
        return y;
    }

    /** Refuses a state at which a derivative is not finite, with the line of the cause. */
    public void checkDerivatives(double t, double[] y, double[] parameters) {
        Evaluator evaluator = evaluatorAt(constant(t), constants(y), constants(parameters), new TermBudget());
        layout.noises.forEach(noise -> evaluator.bind(noise, constant(1)));
        Definition energy = layout.statements.hamiltonian;
        List<Definition> defining = energy == null ? layout.symbols.ofKind(Kind.VARIABLE) : List.of(energy);
        evaluator.prepare(formulas(defining));
        for (Definition definition : defining) {
            String what = (energy == null ? "the derivative of " : "") + quoted(definition.name.spelling());
            evaluator.finite(definition.formula, what + " at the start");
        }
    }

    /** The initial values, and then the events without a direction whose condition is zero there. */
    private Expression[] start(Expression[] p, Map<Definition, Double> values) {
        Map<Definition, Formula> written = new HashMap<>();
        for (Assignment initial : layout.statements.initialValues) {
            written.put(layout.symbols.get(initial.target()), initial.value());
        }
        Evaluator evaluator = evaluatorBeforeRun(values);
        for (int k = 0; k < p.length; k++) {
            evaluator.bind(layout.parameters.get(k), p[k]);
        }
        evaluator.prepare(new ArrayList<>(written.values()));
        Expression[] y = new Expression[layout.state.size()];
        for (int i = 0; i < y.length; i++) {
            Definition component = layout.state.get(i);
            Formula formula = component.kind == Kind.VARIABLE ? written.get(component) : component.formula;
            y[i] = values.containsKey(component) || formula == null
                    ? constant(values.getOrDefault(component, 0.0))
                    : evaluator.finite(formula, "this initial value");
        }
        TermBudget budget = new TermBudget();
        for (Global global : layout.statements.globals) {
            if (global.sign() == 0) {
                Evaluator atStart = evaluatorAt(constant(layout.start), y, p, budget);
                Expression due = atStart.evaluate(List.of(global.condition()))[0].equalTo(0);
                Expression[] after = assign(global, atStart, y);
                Arrays.setAll(y, i -> after[i].equals(y[i]) ? y[i] : Expression.select(due, after[i], y[i]));
            }
        }
        return y;
    }

    private void check(Formula formula) {
        FormulaChecker checker = new FormulaChecker(layout.symbols);
        checker.checkInlined(layout.symbols.usedBy(List.of(formula)));
        checker.check(formula);
    }

    private Model equations(TermBudget budget) {
        int count = layout.parameters.size();
        Definition energy = layout.statements.hamiltonian;
        if (energy != null) {
            return Model.hamiltonian(layout.statements.freedoms, count, (t, q, p, parameters) -> {
                Expression[] y = Arrays.copyOf(q, 2 * q.length);
                System.arraycopy(p, 0, y, q.length, p.length);
                return evaluatorAt(t, y, parameters, budget).evaluate(List.of(energy.formula))[0];
            });
        }
        List<Formula> rates = formulas(layout.symbols.ofKind(Kind.VARIABLE));
        Model read = Model.stochastic(layout.state.size(), count, layout.noises.size(), (t, y, p, w) -> {
            Evaluator evaluator = evaluatorAt(t, y, p, budget);
            for (int k = 0; k < w.length; k++) {
                evaluator.bind(layout.noises.get(k), w[k]);
            }
            Expression[] all = Arrays.copyOf(evaluator.evaluate(rates), y.length);
            Arrays.fill(all, rates.size(), all.length, constant(0));
            return all;
        });
        return layout.isIto() ? read.ito() : read;
    }

    private Quantities quantities(List<Formula> formulas, TermBudget budget) {
        return Quantities.of(
                layout.state.size(),
                layout.parameters.size(),
                (t, y, p) -> evaluatorAt(t, y, p, budget).evaluate(formulas));
    }

    private boolean onlySetsTheStart(Global global) {
        return global.sign() == 0
                && layout.start == 0
                && global.condition() instanceof Name name
                && name.key().equals("t");
    }

    private Model withGlobal(Model earlier, Global global, TermBudget budget) {
        // Each event records all of the model's inputs anew.
        int n = layout.state.size();
        budget.spend((n + layout.parameters.size()) / 2, global.condition().place());
        boolean mayStop = global.assignments().stream().anyMatch(this::isStop);
        return earlier.withGlobal(
                (t, y, p) -> evaluatorAt(t, y, p, budget).evaluate(List.of(global.condition()))[0],
                global.sign(),
                (t, y, p) -> Arrays.copyOf(assign(global, evaluatorAt(t, y, p, budget), y), n),
                (t, y, p) -> mayStop ? assign(global, evaluatorAt(t, y, p, budget), y)[n] : constant(0),
                Math.abs(layout.signedStep));
    }

    /**
     * The state after an event, and then a number that is positive if the run is to stop. As in XPPAUT, an assignment
     * sees the variables assigned before it, but the old parameters and fixed quantities.
     */
    private Expression[] assign(Global global, Evaluator evaluator, Expression[] before) {
        evaluator.prepare(global.assignments().stream().map(Assignment::value).toList());
        Expression[] after = Arrays.copyOf(before, before.length + 1);
        after[before.length] = constant(0);
        for (Assignment assignment : global.assignments()) {
            Definition target = layout.symbols.find(assignment.target().key());
            Expression value = evaluator.evaluate(assignment.value());
            if (target != null) {
                after[layout.state.indexOf(target)] = value;
                if (target.kind == Kind.VARIABLE) {
                    evaluator.bind(target, value);
                }
            } else if (isStop(assignment)) {
                after[before.length] = value;
            }
        }
        return after;
    }

    private boolean isStop(Assignment assignment) {
        return assignment.target().key().equals("arret") && layout.symbols.find("arret") == null;
    }

    private static Expression[] constants(double[] values) {
        return Arrays.stream(values).mapToObj(Expression::constant).toArray(Expression[]::new);
    }

    private Evaluator evaluatorBeforeRun(Map<Definition, Double> values) {
        Evaluator evaluator = new Evaluator(layout.symbols, values, new TermBudget());
        evaluator.bind(Symbols.TIME, constant(layout.start));
        return evaluator;
    }

    private Evaluator evaluatorAt(Expression t, Expression[] y, Expression[] p, TermBudget budget) {
        Evaluator evaluator = new Evaluator(layout.symbols, numbers, budget);
        evaluator.bind(Symbols.TIME, t);
        for (int i = 0; i < y.length; i++) {
            evaluator.bind(layout.state.get(i), y[i]);
        }
        for (int i = 0; i < p.length; i++) {
            evaluator.bind(layout.parameters.get(i), p[i]);
        }
        return evaluator;
    }

    private static List<Formula> formulas(List<Definition> definitions) {
        List<Formula> formulas = new ArrayList<>();
        for (Definition definition : definitions) {
            formulas.add(definition.formula);
        }
        return formulas;
    }
}
