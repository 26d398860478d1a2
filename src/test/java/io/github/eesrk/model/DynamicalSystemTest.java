package io.github.eesrk.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.model.text.OdeFile;
import io.github.eesrk.problems.DoublePendulum;
import io.github.eesrk.problems.Duffing;
import io.github.eesrk.problems.Lorenz;
import io.github.eesrk.scheme.EesScheme;
import io.github.eesrk.section.Crossings;
import java.util.List;
import org.hipparchus.ode.ODEState;
import org.junit.jupiter.api.Test;

class DynamicalSystemTest {

    private static final Model SPRING = Model.hamiltonian(
            1,
            1,
            (t, q, p, k) -> p[0].square().add(k[0].multiply(q[0].square())).divide(2));

    private static Crossings crossings(DynamicalSystem system, double until) {
        return system.section()
                .orElseThrow()
                .collect(new EesIntegrator(EesScheme.EES_6_11, 0.01), system.ode(), system.initialState(), until);
    }

    @Test
    void valuesAreSetByNameAndTheOriginalStaysAsItWas() {
        DynamicalSystem spring = DynamicalSystem.of(SPRING.with(1), List.of("x", "v"), List.of("k"));
        DynamicalSystem changed = spring.with("K", 4).with("V", 3).startingAt(2);

        assertThat(changed.ode().parameters()).containsExactly(4);
        assertThat(changed.initialState().getTime()).isEqualTo(2);
        assertThat(changed.initialState().getPrimaryState()).containsExactly(0, 3);
        assertThat(List.of(changed.isGiven(0), changed.isGiven(1))).containsExactly(false, true);
        assertThat(changed.isConservative()).isTrue();
        assertThat(spring.ode().parameters()).containsExactly(1);
        assertThat(spring.initialState().getPrimaryState()).containsExactly(0, 0);
    }

    @Test
    void theSectionFollowsTheParameters() {
        Crossings crossings = crossings(new Lorenz().system().with("rho", 35), 20);
        assertThat(crossings.size()).isGreaterThan(10);
        for (double z : crossings.component(2)) {
            assertThat(z).isCloseTo(34, within(1e-11));
        }
    }

    @Test
    void aFilesMapOfMaximaFollowsTheParameters() {
        DynamicalSystem system = OdeFile.parse("par w=1\nx'=w*cos(w*t)+w-1\n@ poimap=maxmin,poivar=x,poisgn=1")
                .system();
        // 2 cos 2t + 1 falls through zero at t = π/3.
        assertThat(crossings(system.with("w", 2), 2).times()).containsExactly(new double[] {Math.PI / 3}, within(1e-9));
    }

    @Test
    void problemsAndFilesGiveTheirAnglesAndEnergies() {
        DynamicalSystem pendulum = new DoublePendulum().system();
        assertThat(pendulum.turn(1)).isEqualTo(2 * Math.PI);
        assertThat(pendulum.turn(2)).isInfinite();

        DynamicalSystem duffing = new Duffing().system();
        assertThat(duffing.isConservative()).isFalse();
        assertThat(duffing.energy().orElseThrow().value(0, new double[] {2, 3}, 0, 0))
                .isEqualTo(6.5);

        DynamicalSystem driven = OdeFile.parse("hamiltonian(q;p)=p^2/2+q*cos(t)\naux twice=2*q\n@ fold=q,tor_per=3")
                .system();
        assertThat(driven.isConservative()).isFalse();
        assertThat(driven.turn(0)).isEqualTo(3);
        assertThat(driven.auxiliaryNames()).containsExactly("twice");
        assertThat(OdeFile.parse("hamiltonian(q;p)=p^2/2+q\nglobal -1 q {p=-p/2}")
                        .system()
                        .isConservative())
                .isFalse();
    }

    @Test
    void badDescriptionsAreRefusedByName() {
        CompiledODE ode = SPRING.with(1);
        DynamicalSystem spring = DynamicalSystem.of(ode, List.of("x", "speed"), List.of("k"));
        assertThatThrownBy(() -> DynamicalSystem.of(ode, List.of("x"), List.of("k")))
                .hasMessageContaining("list of names");
        assertThatThrownBy(() -> DynamicalSystem.of(ode, List.of("x", "K"), List.of("k")))
                .hasMessageContaining("used twice");
        assertThatThrownBy(() -> spring.with("sped", 1)).hasMessageContaining("did you mean \"speed\"");
        assertThatThrownBy(() -> spring.with("x", Double.NaN)).hasMessageContaining("finite");
        assertThatThrownBy(() -> spring.withAngle("k", 1)).hasMessageContaining("no variable \"k\"");
        assertThatThrownBy(() -> spring.startingAt(new ODEState(0, new double[3])))
                .hasMessageContaining("state");
        assertThatThrownBy(
                        () -> spring.withEnergy(new Duffing().system().energy().orElseThrow(), true))
                .hasMessageContaining("parameter list of the energy");
    }
}
