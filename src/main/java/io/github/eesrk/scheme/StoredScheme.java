package io.github.eesrk.scheme;

import java.io.InvalidObjectException;
import java.io.Serial;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The serial form of {@link EesScheme}, format 1. It holds the coefficients themselves, as decimals between spaces, so
 * a stored scheme depends on no formula. Its name and components are pinned by a fixture.
 *
 * @param name the scheme's name
 * @param order its order
 * @param antisymmetricOrder its antisymmetric order
 * @param digits the decimal places known to be right
 * @param carries the two-register carries
 * @param gains the two-register gains
 */
record StoredScheme(String name, int order, int antisymmetricOrder, int digits, String carries, String gains)
        implements Serializable {

    @Serial
    private static final long serialVersionUID = 1L;

    static StoredScheme of(EesScheme scheme) {
        TwoRegisterForm form = scheme.twoRegisterForm();
        return new StoredScheme(
                scheme.name(),
                scheme.order(),
                scheme.antisymmetricOrder(),
                form.digits(),
                join(form.carries()),
                join(form.gains()));
    }

    @Serial
    private Object readResolve() throws InvalidObjectException {
        List<BigDecimal> carryValues = split(carries);
        List<BigDecimal> gainValues = split(gains);
        if (carryValues.size() != gainValues.size()) {
            throw new InvalidObjectException("stored scheme " + name + " has unequal numbers of carries and gains");
        }
        EesScheme scheme =
                new EesScheme(name, order, antisymmetricOrder, new TwoRegisterForm(carryValues, gainValues, digits));
        return EesScheme.catalogue().stream()
                .filter(listed -> listed.name().equals(name) && listed.equals(scheme))
                .findFirst()
                .orElse(scheme);
    }

    private static String join(List<BigDecimal> values) {
        return values.stream().map(BigDecimal::toPlainString).collect(Collectors.joining(" "));
    }

    private List<BigDecimal> split(String text) throws InvalidObjectException {
        try {
            return Arrays.stream(text.split(" ")).map(BigDecimal::new).toList();
        } catch (NumberFormatException e) {
            throw new InvalidObjectException("stored scheme " + name + " has a coefficient that is not a number");
        }
    }
}
