package io.github.eesrk.integrator;

import io.github.eesrk.stepping.internal.control.ModeChoice;

/** How an adaptive integrator varies its step. Every step meets the tolerance in each mode. */
public enum ControlMode {

    /**
     * Reversible control where it pays, and ordinary control otherwise: in a run of fewer than about 500 steps, for as
     * many steps after a reset, and where the flow is dissipative. This is the default.
     */
    AUTOMATIC(ModeChoice.Rule.AUTOMATIC),

    /**
     * The step varies in a way that a run backwards would retrace, which keeps the control from making the energy of a
     * reversible system drift. It costs three evaluations a step.
     */
    REVERSIBLE(ModeChoice.Rule.REVERSIBLE),

    /** Each step is set from the errors of the last few, by a predictive controller. The energy drifts. */
    ORDINARY(ModeChoice.Rule.ORDINARY);

    final ModeChoice.Rule rule;

    ControlMode(ModeChoice.Rule rule) {
        this.rule = rule;
    }
}
