package io.github.eesrk.model.text;

import static io.github.eesrk.model.text.Texts.file;
import static io.github.eesrk.model.text.Texts.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsTest {

    /** Each end state follows from the straight lines between the events. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            global 1 x-.3 {x=0;n=n+1}                                   | 0.1 | 3
            global 1 {x-.25} {x=-.25; n=n+1;}                           | 0   | 2
            global -1 x-.3 {n=1}                                        | 1   | 0
            global -1 .3-x {n=t}                                        | 1   | 0.3
            global 0 x-.3 {x=0;n=n+1}                                   | 0.1 | 3
            global 0 t {x=5;n=x}                                        | 6   | 5
            global 0 x {n=n+1}                                          | 1   | 1
            global 1 x {n=1}                                            | 1   | 0
            global 1 x-.3 {x=5;n=x}                                     | 5.7 | 5
            f=10*x // global 1 x-.3 {x=5;n=f}                           | 5.7 | 3
            global 1 x-.3 {x=5} // global 1 x-2 {n=t}                   | 5.7 | 0.3
            global 1 t-.33 {x=0} // global 1 t-.33 {n=1}                | 0.67 | 1
            global 1 x-.3 {arret=1}                                     | 0.3 | 0
            global 1 x-.3 {arret=0;out_put=1;n=2}                       | 1   | 2
            global -1 x+.3 {x=0;n=n+1} // @ dt=-.05                     | -0.1 | 3
            global 1 heav(x-.33)-.5 {n=t}                               | 1   | 0.33
            global 1 x-.3 {n=1} // global 1 n-.5 {x=0;n=0} // @ total=.5 | 0.2 | 0
            """)
    void eventsActAsInXppaut(String events, double x, double n) {
        OdeFile file = file("x'=1 // n'=0 // @ total=1 // " + events);
        for (ODEIntegrator integrator : List.of(
                new EesIntegrator(EesScheme.EES_2_7, 0.05), new DormandPrince853Integrator(1e-9, 10, 1e-10, 1e-10))) {
            assertThat(run(file, integrator).getPrimaryState())
                    .as(integrator.getName())
                    .containsExactly(new double[] {x, n}, within(1e-11));
        }
    }

    @Test
    void anAssignedParameterJoinsTheState() {
        OdeFile file = file("x'=rate // n'=0 // par a=1,b=4 // !rate=a // global 1 x-.3 {a=b;n=a} // @ total=1");
        assertThat(file.names()).containsExactly("x", "n", "a");
        assertThat(file.parameterNames()).containsExactly("b");
        assertThat(run(file.with("a", 3)).getPrimaryState()).containsExactly(new double[] {3.9, 3, 4}, within(1e-11));
    }

    @Test
    void settingTheStartIsNoEventOfTheRun() {
        OdeFile file = file("x'=1 // par a=1 // global 0 t {x=2*a}").with("a", 4);
        assertThat(file.hasEvents()).isFalse();
        assertThat(file.initialState().getPrimaryState()).containsExactly(8);
    }

    @Test
    void theModelsStartFollowsTheParametersAndAnyGivenValue() {
        OdeFile file = file("x'=1 // y'=0 // par a=3 // x(0)=a*a // global 0 t {y=x+a}");
        assertThat(file.model().with(4).start()).containsExactly(16, 20);
        assertThat(file.with("x=1").ode().start()).containsExactly(1, 4);
        assertThat(file.with("x=1").ode().model().with(4).start()).containsExactly(1, 5);
    }

    @Test
    void eventsActOnceWhetherOrNotTheyAreAddedByHand() {
        OdeFile file = file("x'=c // n'=0 // number c=2 // global 1 x-.3 {n=n+1}");
        OdeFile slower = file.with("c", 1);
        EesIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, 0.05);
        assertThat(integrator.integrate(slower.ode(), slower.initialState(), 1).getPrimaryState()[1])
                .isEqualTo(1);
        file.events().forEach(integrator::addEventDetector);
        assertThat(integrator.integrate(slower.ode(), slower.initialState(), 1).getPrimaryState()[1])
                .isEqualTo(1);
    }

    /** It comes to rest at t = 3, and is in free fall from there. */
    @Test
    void eventsThatPileUpAreLostAsInXppautButHaveNoTangent() {
        OdeFile file = file("y'=v // v'=-2 // init y=1 // global -1 y {v=-v/2} // @ total=4");
        assertThat(run(file).getPrimaryState()).containsExactly(new double[] {-1, -2}, within(1e-8));
        assertThatThrownBy(() -> new EesIntegrator(EesScheme.EES_2_7, 0.05)
                        .integrate(file.model().tangent(1).with(), new ODEState(0, new double[] {1, 0, 1, 0}), 4))
                .hasMessageContaining("at time 2.9999");
    }

    /** Dropped from 1 under an acceleration of 2, it lands at t = 1, 2, 2.5 and 2.75. */
    @ParameterizedTest
    @CsvSource({"1e-9, -1, ''", "1, -1, y=0;", "1, 0, ''", "1e7, -1, ''"})
    void aBallBouncesInAnyUnitOfTime(double unit, int sign, String onFloor) {
        OdeFile file = file("y'=v/u // v'=-2/u // init y=1 // global " + sign + " y {" + onFloor + "v=-v/2} // par u="
                + unit + " // @ dt=" + 0.03 * unit + ",total=" + 2.8 * unit);
        assertThat(run(file).getPrimaryState()).containsExactly(new double[] {0.00375, 0.025}, within(1e-10));
    }

    @Test
    void cellsThatFireTogetherAllFire() {
        OdeFile file = file("v[1..5]'=2-v[j] // global 1 v[1..5]-1 {v[j]=0} // @ total=10");
        double expected = 2 - 2 * Math.exp(-(10 % Math.log(2)));
        assertThat(run(file).getPrimaryState())
                .containsExactly(new double[] {expected, expected, expected, expected, expected}, within(1e-6));
    }

    @Test
    void cellsThatFireTogetherAllFireThoughEachHoldsTheOtherBack() {
        OdeFile file = file("x'=1 // y'=1 // global 1 x-.33 {x=0;y=y-.1} // global 1 y-.33 {y=0;x=x-.1} // @ total=.5");
        // As XPPAUT 6.11 has it: both are due, and act in the file's order.
        assertThat(run(file).getPrimaryState()).containsExactly(new double[] {0.07, 0.17}, within(1e-11));
    }

    /** Programs written for 0.2.0 add the detectors by hand, and may wrap one to log its events. */
    @Test
    void aDetectorWrappedInTheUsersOwnActsOnce() {
        OdeFile file = OdeFile.parse("x'=1\nn'=0\nglobal 1 x-1 {x=0; n=n+1}\n");
        ODEEventDetector own = file.events().get(0);
        List<Double> logged = new ArrayList<>();
        ODEEventDetector logging = (ODEEventDetector) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ODEEventDetector.class}, (proxy, method, arguments) -> {
                    if (!method.getName().equals("getHandler")) {
                        return method.invoke(own, arguments);
                    }
                    return new ODEEventHandler() {
                        @Override
                        public Action eventOccurred(
                                ODEStateAndDerivative state, ODEEventDetector detector, boolean increasing) {
                            logged.add(state.getTime());
                            return own.getHandler().eventOccurred(state, own, increasing);
                        }

                        @Override
                        public ODEState resetState(ODEEventDetector detector, ODEStateAndDerivative state) {
                            return own.getHandler().resetState(own, state);
                        }
                    };
                });
        ODEIntegrator integrator = new EesIntegrator(EesScheme.EES_2_7, 0.3);
        integrator.addEventDetector(logging);

        assertThat(integrator.integrate(file.ode(), file.initialState(), 3.5).getPrimaryState())
                .containsExactly(new double[] {0.5, 3}, within(1e-10));
        assertThat(logged).hasSize(3);
    }
}
