package io.github.eesrk.problems;

/** A system whose exact orbits keep their energy, so that any change in it is the integrator's error. */
public interface ConservativeProblem extends Problem {

    /**
     * Moves a state to an energy by changing one momentum, the one that carries the orbit through the standard section.
     * Of the two values that give the energy, it takes the larger.
     *
     * @param y a state, which is not changed
     * @param energy the energy wanted
     * @return a copy of the state with that momentum replaced
     * @throws org.hipparchus.exception.MathIllegalArgumentException if no value of the momentum gives that energy
     */
    double[] withEnergy(double[] y, double energy);
}
