package io.github.eesrk.stepping.internal.control;

/** What the control of one run has done so far. */
final class StepCounts {

    long accepted;
    long rejected;
    long rescalings;
}
