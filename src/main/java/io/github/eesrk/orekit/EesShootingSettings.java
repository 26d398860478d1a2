package io.github.eesrk.orekit;

import io.github.eesrk.scheme.EesScheme;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.Field;
import org.orekit.control.indirect.shooting.propagation.ShootingIntegrationSettings;

/** Makes Orekit's indirect shooting use an EES scheme, for the trajectory and for its derivatives. Immutable. */
public final class EesShootingSettings implements ShootingIntegrationSettings {

    private final EesScheme scheme;
    private final EesIntegratorBuilder builder;

    /**
     * Creates the settings.
     *
     * @param scheme the scheme
     * @param step the step size in seconds; its sign is ignored
     * @throws org.hipparchus.exception.MathIllegalArgumentException if the step is zero or not finite
     */
    public EesShootingSettings(EesScheme scheme, double step) {
        this.scheme = scheme;
        this.builder = new EesIntegratorBuilder(scheme, step);
    }

    @Override
    public EesIntegratorBuilder getIntegratorBuilder() {
        return builder;
    }

    @Override
    public <T extends CalculusFieldElement<T>> EesFieldIntegratorBuilder<T> getFieldIntegratorBuilder(Field<T> field) {
        return new EesFieldIntegratorBuilder<>(scheme, builder.getStep());
    }
}
