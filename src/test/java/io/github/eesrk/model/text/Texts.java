package io.github.eesrk.model.text;

import io.github.eesrk.integrator.EesIntegrator;
import io.github.eesrk.scheme.EesScheme;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.hipparchus.ode.ODEIntegrator;
import org.hipparchus.ode.ODEState;

/** Short files for the tests, in which " // " ends a line. */
final class Texts {

    private Texts() {}

    static OdeFile file(String lines) {
        return OdeFile.parse(lines.replace(" // ", "\n"));
    }

    static String ring() {
        try (InputStream in = Objects.requireNonNull(Texts.class.getResourceAsStream("ring.ode"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static double[] initialRates(OdeFile file) {
        ODEState start = file.initialState();
        return file.ode().computeDerivatives(start.getTime(), start.getPrimaryState());
    }

    static ODEState run(OdeFile file) {
        return run(file, new EesIntegrator(EesScheme.EES_4_9, file.options().step()));
    }

    static ODEState run(OdeFile file, ODEIntegrator integrator) {
        file.events().forEach(integrator::addEventDetector);
        return integrator.integrate(
                file.ode(), file.initialState(), file.options().end());
    }
}
