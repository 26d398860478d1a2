package io.github.eesrk.model.text.internal.semantics;

import io.github.eesrk.model.DynamicalSystem;
import io.github.eesrk.model.Expression;
import io.github.eesrk.model.Quantities;
import io.github.eesrk.model.text.internal.semantics.Evaluator.TermBudget;
import io.github.eesrk.model.text.internal.syntax.Definition;
import io.github.eesrk.model.text.internal.syntax.Definition.Kind;
import io.github.eesrk.model.text.internal.syntax.Formula;
import io.github.eesrk.model.text.internal.syntax.Formula.Literal;
import io.github.eesrk.model.text.internal.syntax.Formula.Name;
import io.github.eesrk.model.text.internal.syntax.TextPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Compiles formulas in the names of a system that no file defines. */
public final class SystemScope {

    private static final String ENERGY = "energy";

    private final DynamicalSystem system;
    private final List<Definition> definitions = new ArrayList<>();
    private final Symbols symbols;

    public SystemScope(DynamicalSystem system) {
        this.system = system;
        system.names().forEach(name -> declare(Kind.VARIABLE, name));
        system.parameterNames().forEach(name -> declare(Kind.PARAMETER, name));
        system.auxiliaryNames().forEach(name -> declare(Kind.AUXILIARY, name));
        if (system.energy().isPresent() && system.auxiliaryNames().stream().noneMatch(ENERGY::equalsIgnoreCase)) {
            declare(Kind.AUXILIARY, ENERGY);
        }
        symbols = new Symbols(definitions);
    }

    /** The value of a formula that holds no name but pi. */
    public static Expression number(Formula formula) {
        Symbols none = new Symbols(List.of());
        new FormulaChecker(none).check(formula);
        if (none.usedBy(List.of(formula)).contains(Symbols.TIME)) {
            throw formula.place().refusal("a number cannot depend on the time");
        }
        return new Evaluator(none, Map.of(), new TermBudget()).evaluate(formula);
    }

    public Quantities quantity(Formula formula) {
        new FormulaChecker(symbols).check(formula);
        return Quantities.of(system.names().size(), system.parameterNames().size(), (t, y, p) -> {
            List<Expression> values = new ArrayList<>(List.of(y));
            values.addAll(List.of(p));
            values.addAll(List.of(system.auxiliaries().evaluate(t, y, p)));
            system.energy().ifPresent(energy -> values.add(energy.evaluate(t, y, p)[0]));
            Evaluator evaluator = new Evaluator(symbols, Map.of(), new TermBudget());
            evaluator.bind(Symbols.TIME, t);
            for (int i = 0; i < definitions.size(); i++) {
                evaluator.bind(definitions.get(i), values.get(i));
            }
            return evaluator.evaluate(List.of(formula));
        });
    }

    /** Its value is given to the evaluator, which then never reads the formula. */
    private void declare(Kind kind, String name) {
        definitions.add(new Definition(
                kind, Name.of(TextPosition.NOWHERE, name), List.of(), new Literal(TextPosition.NOWHERE, 0)));
    }
}
