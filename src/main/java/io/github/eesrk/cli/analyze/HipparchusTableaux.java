package io.github.eesrk.cli.analyze;

import io.github.eesrk.analysis.Tableau;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.ode.nonstiff.ButcherArrayProvider;
import org.hipparchus.ode.nonstiff.ClassicalRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.nonstiff.EulerIntegrator;
import org.hipparchus.ode.nonstiff.GillIntegrator;
import org.hipparchus.ode.nonstiff.HighamHall54Integrator;
import org.hipparchus.ode.nonstiff.LutherIntegrator;
import org.hipparchus.ode.nonstiff.MidpointIntegrator;
import org.hipparchus.ode.nonstiff.ThreeEighthesIntegrator;

/** The Runge-Kutta schemes of Hipparchus, by their class names and by the names that people call them. */
final class HipparchusTableaux {

    /** The aliases are a pattern for a name in small letters and digits alone. */
    record Named(String name, String aliases, Supplier<ButcherArrayProvider> arrays) {

        Tableau tableau() {
            return Tableau.ofArrays(arrays.get());
        }
    }

    private static final List<Named> ALL = List.of(
            new Named("Euler", "euler", () -> new EulerIntegrator(1)),
            new Named("Midpoint", "midpoint", () -> new MidpointIntegrator(1)),
            new Named(
                    "RK4",
                    "(?:classic(?:al)?)?rk4|classical(?:rungekutta)?",
                    () -> new ClassicalRungeKuttaIntegrator(1)),
            new Named("Gill", "gill", () -> new GillIntegrator(1)),
            new Named("ThreeEighthes", "threeeighthe?s|(?:rk)?38", () -> new ThreeEighthesIntegrator(1)),
            new Named("Luther", "luther", () -> new LutherIntegrator(1)),
            new Named("HighamHall54", "highamhall(?:54)?", () -> new HighamHall54Integrator(1, 1, 1, 1)),
            new Named(
                    "DormandPrince54",
                    "(?:dormandprince|dopri|dp)54?",
                    () -> new DormandPrince54Integrator(1, 1, 1, 1)),
            new Named(
                    "DormandPrince853",
                    "(?:dormandprince|dopri|do?p)8(?:53)?",
                    () -> new DormandPrince853Integrator(1, 1, 1, 1)));

    private HipparchusTableaux() {}

    static List<String> names() {
        return ALL.stream().map(Named::name).toList();
    }

    static Optional<Named> find(String name) {
        String bare = name.toLowerCase(Locale.ROOT).replaceAll("[-_ (),]|(?<=^3)/|integrator$", "");
        return ALL.stream().filter(known -> bare.matches(known.aliases())).findFirst();
    }
}
