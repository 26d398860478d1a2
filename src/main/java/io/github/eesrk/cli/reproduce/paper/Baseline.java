package io.github.eesrk.cli.reproduce.paper;

import io.github.eesrk.analysis.Tableau;
import io.github.eesrk.analysis.text.TableauReader;
import java.util.stream.IntStream;
import org.hipparchus.ode.EquationsMapper;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.nonstiff.FixedStepRungeKuttaIntegrator;
import org.hipparchus.ode.nonstiff.interpolators.EulerStateInterpolator;
import org.hipparchus.ode.nonstiff.interpolators.RungeKuttaStateInterpolator;

/** The classical explicit schemes that the paper compares with and Hipparchus lacks. */
enum Baseline {
    HEUN_2("""
            1 | 1
              | 1/2 1/2"""),
    HEUN_3("""
            1/3 | 1/3
            2/3 | 0   2/3
                | 1/4 0   3/4"""),
    KUTTA_3("""
            1/2 | 1/2
            1   | -1  2
                | 1/6 2/3 1/6"""),
    RALSTON_4("""
            2/5         | 2/5
            (14-3√5)/16 | (-2889+1428√5)/1024 (3785-1620√5)/1024
            1           | (-3365+2094√5)/6040 (-975-3046√5)/2552 (467040+203968√5)/240845
                        | (263+24√5)/1812     (125-1000√5)/3828  (3426304+1661952√5)/5924787 (30-4√5)/123"""),
    NYSTROM_5("""
            1/3 | 1/3
            2/5 | 4/25   6/25
            1   | 1/4    -3    15/4
            2/3 | 2/27   10/9  -50/81  8/81
            4/5 | 2/25   12/25 2/15    8/75 0
                | 23/192 0     125/192 0    -27/64 125/192""");

    private final String text;

    Baseline(String text) {
        this.text = text;
    }

    Tableau tableau() {
        return TableauReader.standard().parse(text).tableau();
    }

    FixedStepRungeKuttaIntegrator integrator(double step) {
        Tableau tableau = tableau();
        int stages = tableau.stages();
        // Hipparchus's constructor asks for the arrays before a subclass has fields; captured variables are set
        // earlier.
        return new FixedStepRungeKuttaIntegrator(name(), step) {
            @Override
            public double[] getC() {
                return IntStream.range(1, stages)
                        .mapToDouble(i -> tableau.c(i).doubleValue())
                        .toArray();
            }

            @Override
            public double[][] getA() {
                return IntStream.range(1, stages)
                        .mapToObj(i -> IntStream.range(0, i)
                                .mapToDouble(j -> tableau.a(i, j).doubleValue())
                                .toArray())
                        .toArray(double[][]::new);
            }

            @Override
            public double[] getB() {
                return IntStream.range(0, stages)
                        .mapToDouble(j -> tableau.b(j).doubleValue())
                        .toArray();
            }

            @Override
            protected RungeKuttaStateInterpolator createInterpolator(
                    boolean forward,
                    double[][] slopes,
                    ODEStateAndDerivative previous,
                    ODEStateAndDerivative current,
                    EquationsMapper mapper) {
                // Only the ends of their steps are read.
                return new EulerStateInterpolator(forward, slopes, previous, current, previous, current, mapper);
            }
        };
    }
}
