package io.github.eesrk.model.text.internal.meaning;

import static io.github.eesrk.internal.Wording.quoted;
import static io.github.eesrk.model.Expression.constant;

import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Model;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.internal.meaning.Evaluator.Budget;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.Statements.Assignment;
import io.github.eesrk.model.text.internal.syntax.Statements.Global;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A file as a model, with its auxiliary quantities and events. It holds for all values of the model's inputs. */
public final class Translation {

    public final Model model;
    public final Quantities auxiliaries;

    private final StateLayout layout;
    private final Map<Definition, Double> numbers;
    private final List<Event> events = new ArrayList<>();

    /** The numbers are values that replace the file's. */
    public Translation(StateLayout layout, Map<Definition, Double> numbers) {
        this.layout = layout;
        this.numbers = numbers;
        Budget budget = new Budget();
        model = model(budget);
        auxiliaries = quantities(formulas(layout.symbols.row(Kind.AUXILIARY)), budget);
        for (Global global : layout.statements.globals) {
            events.add(event(global, budget));
        }
    }

    /** The events that can happen after the start. */
    public List<Event> events() {
        List<Event> later = new ArrayList<>(events);
        later.removeIf(event -> event.onlyAtStart);
        return later;
    }

    /** Checks and compiles a formula from outside the file. */
    public Quantities quantity(Formula formula) {
        check(formula);
        return quantities(List.of(formula), new Budget());
    }

    /** Whether a formula from outside the file keeps its value throughout a run. */
    public boolean isSteady(Formula formula) {
        for (Definition used : layout.symbols.usedBy(List.of(formula))) {
            if (used.kind == Kind.TIME || layout.state.contains(used)) {
                return false;
            }
        }
        return true;
    }

    /** Checks and computes a formula from outside the file, before the run. */
    public double value(Formula formula, Map<Definition, Double> values) {
        check(formula);
        return finite(beforeRun(values).evaluate(List.of(formula))[0], formula, "the value");
    }

    public double[] parameters(Map<Definition, Double> values) {
        Evaluator evaluator = beforeRun(values);
        double[] parameters = new double[layout.parameters.size()];
        for (int i = 0; i < parameters.length; i++) {
            Definition parameter = layout.parameters.get(i);
            parameters[i] = evaluator.lookUp(parameter, parameter.name).getReal();
        }
        return parameters;
    }

    public double[] initialState(Map<Definition, Double> values) {
        Map<Definition, Formula> written = new HashMap<>();
        for (Assignment initial : layout.statements.initialValues) {
            written.put(layout.symbols.get(initial.target()), initial.value());
        }
        Evaluator evaluator = beforeRun(values);
        evaluator.prepare(new ArrayList<>(written.values()));
        double[] y = new double[layout.state.size()];
        for (int i = 0; i < y.length; i++) {
            Definition component = layout.state.get(i);
            Formula formula = component.kind == Kind.VARIABLE ? written.get(component) : component.formula;
            Double given = values.get(component);
            if (given != null) {
                y[i] = given;
            } else if (formula != null) {
                y[i] = finite(evaluator.evaluate(formula), formula, "this initial value");
            }
        }
        double[] parameters = parameters(values);
        for (Event event : events) {
            event.applyAtStart(layout.start, y, parameters);
        }
        for (int i = 0; i < y.length; i++) {
            Name name = layout.state.get(i).name;
            if (!Double.isFinite(y[i])) {
                throw name.place().refusal("an event at the start makes " + quoted(name.spelling()) + " " + y[i]);
            }
        }
        return y;
    }

    private void check(Formula formula) {
        Checker checker = new Checker(layout.symbols);
        checker.checkAbbreviations(layout.symbols.usedBy(List.of(formula)));
        checker.check(formula);
    }

    private static double finite(Expression value, Formula formula, String what) {
        if (!value.isFinite()) {
            throw formula.place().refusal(what + " comes to " + value.getReal());
        }
        return value.getReal();
    }

    private Model model(Budget budget) {
        int count = layout.parameters.size();
        Definition energy = layout.statements.hamiltonian;
        if (energy != null) {
            return Model.hamiltonian(layout.statements.freedoms, count, (t, q, p, parameters) -> {
                Expression[] y = Arrays.copyOf(q, 2 * q.length);
                System.arraycopy(p, 0, y, q.length, p.length);
                return during(t, y, parameters, budget).evaluate(List.of(energy.formula))[0];
            });
        }
        List<Formula> rates = formulas(layout.symbols.row(Kind.VARIABLE));
        return Model.of(layout.state.size(), count, (t, y, p) -> {
            Expression[] all = Arrays.copyOf(during(t, y, p, budget).evaluate(rates), y.length);
            Arrays.fill(all, rates.size(), all.length, constant(0));
            return all;
        });
    }

    private Quantities quantities(List<Formula> formulas, Budget budget) {
        return Quantities.of(
                layout.state.size(),
                layout.parameters.size(),
                (t, y, p) -> during(t, y, p, budget).evaluate(formulas));
    }

    private Event event(Global global, Budget budget) {
        // Each event records all of the model's inputs anew.
        budget.spend(
                (layout.state.size() + layout.parameters.size()) / 2,
                global.condition().place());
        Map<Definition, Expression> assigned = new LinkedHashMap<>();
        Quantities results = Quantities.of(
                layout.state.size(),
                layout.parameters.size(),
                (t, y, p) -> assign(global.assignments(), during(t, y, p, budget), assigned));
        int[] targets =
                assigned.keySet().stream().mapToInt(layout.state::indexOf).toArray();
        boolean onlyAtStart = global.sign() == 0
                && layout.start == 0
                && global.condition() instanceof Name name
                && name.key().equals("t");
        return new Event(global.sign(), quantities(List.of(global.condition()), budget), targets, results, onlyAtStart);
    }

    /** As in XPPAUT, an assignment sees the variables assigned before it, but the old parameters and fixed quantities. */
    private Expression[] assign(
            List<Assignment> assignments, Evaluator evaluator, Map<Definition, Expression> assigned) {
        evaluator.prepare(assignments.stream().map(Assignment::value).toList());
        Expression stop = constant(0);
        for (Assignment assignment : assignments) {
            Definition target = layout.symbols.find(assignment.target().key());
            Expression value = evaluator.evaluate(assignment.value());
            if (target != null) {
                assigned.put(target, value);
                if (target.kind == Kind.VARIABLE) {
                    evaluator.let(target, value);
                }
            } else if (assignment.target().key().equals("arret")) {
                stop = value;
            }
        }
        Expression[] results = assigned.values().toArray(new Expression[assigned.size() + 1]);
        results[assigned.size()] = stop;
        return results;
    }

    private Evaluator beforeRun(Map<Definition, Double> values) {
        Evaluator evaluator = new Evaluator(layout.symbols, values, new Budget());
        evaluator.let(Symbols.TIME, constant(layout.start));
        return evaluator;
    }

    private Evaluator during(Expression t, Expression[] y, Expression[] p, Budget budget) {
        Evaluator evaluator = new Evaluator(layout.symbols, numbers, budget);
        evaluator.let(Symbols.TIME, t);
        for (int i = 0; i < y.length; i++) {
            evaluator.let(layout.state.get(i), y[i]);
        }
        for (int i = 0; i < p.length; i++) {
            evaluator.let(layout.parameters.get(i), p[i]);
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
