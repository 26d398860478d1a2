package io.github.eesrk.model;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.select;
import static io.github.eesrk.model.Numbers.boxed;
import static io.github.eesrk.model.Numbers.scalar;
import static io.github.eesrk.model.Numbers.unboxed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.FieldElement;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.FieldRotation;
import org.hipparchus.geometry.euclidean.threed.FieldVector3D;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.geometry.euclidean.twod.FieldVector2D;
import org.hipparchus.util.Binary64;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExpressionTest {

    private static final Set<String> NEED_A_VALUE = Set.of(
            "getReal",
            "getAddendum",
            "getExponent",
            "ulp",
            "norm",
            "round",
            "isZero",
            "isNaN",
            "isInfinite",
            "isFinite");

    static Stream<Method> operations() {
        return Arrays.stream(CalculusFieldElement.class.getMethods())
                .filter(method -> !Set.of("getField", "sinCos", "sinhCosh").contains(method.getName()));
    }

    @ParameterizedTest
    @MethodSource("operations")
    void everyOperationIsThatOfBinary64OrIsRefusedByName(Method method) {
        double[] point = {method.getName().equals("acosh") ? 1.7 : 0.7, -0.3};
        Object expected = call(method, boxed(point));
        Object ofConstants = call(method, new Expression[] {constant(point[0]), constant(point[1])});
        Model.Equations traced = (t, y, p) -> new Expression[] {(Expression) call(method, y)};

        if (expected instanceof Binary64 number) {
            assertThat(((Expression) ofConstants).getReal()).isCloseTo(number.getReal(), within(1e-14));
        } else {
            assertThat(ofConstants).isEqualTo(expected);
        }
        if (NEED_A_VALUE.contains(method.getName())) {
            assertThatThrownBy(() -> Quantities.of(2, 0, traced))
                    .isInstanceOf(MathIllegalStateException.class)
                    .hasMessageContainingAll(method.getName() + "()", "select");
        } else {
            assertThat(Quantities.of(2, 0, traced).value(0, point))
                    .isCloseTo(((Binary64) expected).getReal(), within(1e-14));
        }
    }

    @Test
    void codeOnVectorsAndRotationsIsTraced() {
        double[] y = {7e6, -1e5, 2e5, 100, 7.5e3, -900};
        double[] p = {3.986e14};
        double[] expected = unboxed(satellite(new Binary64(60), boxed(y), boxed(p)));

        assertThat(Model.of(6, 1, ExpressionTest::satellite).with(p).computeDerivatives(60, y))
                .containsExactly(expected, within(1e-13));
    }

    @Test
    void aZeroVectorHasNoDirection() {
        Model direction = scalar(x -> new FieldVector2D<>(x, x).normalize().getX());

        assertThat(direction.with().computeDerivatives(0, new double[] {-3})[0])
                .isCloseTo(-Math.sqrt(0.5), within(1e-15));
        assertThat(direction.with().computeDerivatives(0, new double[] {0})[0]).isNaN();
        assertThatThrownBy(() -> FieldVector3D.getZero(constant(0).getField()).normalize())
                .isInstanceOf(MathRuntimeException.class);
    }

    @Test
    void branchesInsideHipparchusAreRefused() {
        Stream.<UnaryOperator<Expression>>of(
                        x -> FastMath.max(x, constant(1)),
                        x -> new FieldVector3D<>(x, x, x).orthogonal().getX(),
                        x -> new FieldRotation<>(new FieldVector3D<>(x, x, x), new FieldVector3D<>(x, x, x.sin()))
                                .getQ0())
                .forEach(branch -> assertThatThrownBy(() -> scalar(branch)).hasMessageContaining("select"));
    }

    @Test
    void comparisonsAreOneOrZero() {
        Quantities all = Quantities.of(1, 0, (t, y, p) -> new Expression[] {
            y[0].lessThan(2),
            y[0].lessOrEqual(2),
            y[0].equalTo(2),
            y[0].greaterOrEqual(2),
            y[0].greaterThan(2),
            y[0].min(2),
            y[0].max(2)
        });

        assertThat(all.values(0, new double[] {1})).containsExactly(1, 1, 0, 0, 0, 1, 2);
        assertThat(all.values(0, new double[] {2})).containsExactly(0, 1, 1, 1, 0, 2, 2);
        assertThat(all.values(0, new double[] {3})).containsExactly(0, 0, 0, 1, 1, 2, 3);
        assertThat(all.values(0, new double[] {Double.NaN})).containsExactly(0, 0, 0, 0, 0, Double.NaN, Double.NaN);
        for (double x = 1; x <= 3; x++) {
            assertThat(unboxed(all.evaluate(Binary64.ZERO, boxed(x), boxed())))
                    .isEqualTo(all.values(0, new double[] {x}));
        }
    }

    @Test
    void equalSubexpressionsAreOneAndConstantsAreFolded() {
        // The nodes are x, sin x, x sin x and its square.
        assertThat(scalar(x -> x.multiply(x.sin()).multiply(x.sin().multiply(x)))
                        .size())
                .isEqualTo(4);
        assertThat(scalar(x -> x.add(constant(2).sqrt().multiply(3).exp())).size())
                .isEqualTo(3);
        assertThat(scalar(x -> select(constant(1).lessThan(2), x, x.exp())).size())
                .isEqualTo(1);
    }

    @Test
    void arithmeticIsNeverReordered() {
        assertThat(at(1, x -> x.add(1e17).subtract(1e17))).isZero();
        assertThat(at(1e300, x -> x.multiply(1e10).multiply(1e-10))).isInfinite();
        assertThat(at(5, x -> x.divide(3))).isEqualTo(5.0 / 3).isNotEqualTo(5 * (1.0 / 3));
        assertThat(at(Double.POSITIVE_INFINITY, x -> x.multiply(0))).isNaN();
        assertThat(at(Double.POSITIVE_INFINITY, x -> x.subtract(x))).isNaN();
        assertThat(at(-0.0, x -> x.add(0).reciprocal())).isPositive();
    }

    @Test
    void scalingReachesEveryExponent() {
        for (double x : new double[] {Double.MIN_VALUE, 0x1.8000000000001p0, -Double.MAX_VALUE}) {
            for (int n : new int[] {Integer.MIN_VALUE, -2097, -1074, -1023, 0, 1023, 2097, Integer.MAX_VALUE}) {
                assertThat(at(x, e -> e.scalb(n))).as("%s, %d", x, n).isEqualTo(Math.scalb(x, n));
            }
        }
    }

    @Test
    void oddRootsAndWholePowersTakeNegativeNumbers() {
        assertThat(at(-32, x -> x.rootN(5))).isCloseTo(-2, within(1e-15));
        assertThat(at(-2, x -> x.pow(-3))).isEqualTo(-0.125);
        assertThat(at(-2, x -> x.pow(21))).isEqualTo(-0x1p21);
        assertThat(at(-2, x -> x.pow(1.5))).isNaN();
    }

    private static double at(double x, UnaryOperator<Expression> f) {
        return scalar(f).with().computeDerivatives(0, new double[] {x})[0];
    }

    /** Gravity, drag in turning air, and a thrust that turns about the orbit's normal. */
    private static <T extends CalculusFieldElement<T>> T[] satellite(T t, T[] y, T[] p) {
        FieldVector3D<T> r = new FieldVector3D<>(y[0], y[1], y[2]);
        FieldVector3D<T> v = new FieldVector3D<>(y[3], y[4], y[5]);
        FieldVector3D<T> wind = v.subtract(FieldVector3D.crossProduct(new Vector3D(0, 0, 7.3e-5), r));
        FieldRotation<T> turn =
                new FieldRotation<>(r.crossProduct(v), t.divide(100), RotationConvention.VECTOR_OPERATOR);
        FieldVector3D<T> a = r.normalize()
                .scalarMultiply(p[0].negate().divide(r.getNormSq()))
                .subtract(wind.getNorm().multiply(1e-9), wind)
                .add(0.01, turn.applyTo(v.normalize()));
        T[] rates = Arrays.copyOfRange(y, 3, 9);
        System.arraycopy(a.toArray(), 0, rates, 3, 3);
        return rates;
    }

    /** Calls a method on the first number, with the two in turn for its arguments. */
    private static <T extends CalculusFieldElement<T>> Object call(Method method, T[] numbers) {
        Class<?>[] types = method.getParameterTypes();
        Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            if (types[i] == double.class) {
                arguments[i] = 0.4 + i;
            } else if (types[i] == int.class) {
                arguments[i] = 5;
            } else if (types[i] == double[].class) {
                arguments[i] = new double[] {3, 6};
            } else {
                arguments[i] = FieldElement.class.isAssignableFrom(types[i]) || types[i] == Object.class
                        ? numbers[(i + 1) % 2]
                        : numbers;
            }
        }
        try {
            return method.invoke(numbers[0], arguments);
        } catch (InvocationTargetException e) {
            throw (RuntimeException) e.getCause();
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }
}
