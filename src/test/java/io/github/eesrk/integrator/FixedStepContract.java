package io.github.eesrk.integrator;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a test of the time grid, which the adaptive integrators do not have. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("io.github.eesrk.integrator.Subject#fixed")
@interface FixedStepContract {}
