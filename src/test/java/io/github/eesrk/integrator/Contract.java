package io.github.eesrk.integrator;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs a test on every catalogue scheme and in every integrator, so a new scheme brings the whole suite with it. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@MethodSource("io.github.eesrk.integrator.Subject#all")
@interface Contract {}
