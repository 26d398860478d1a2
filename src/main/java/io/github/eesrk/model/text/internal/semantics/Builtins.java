package io.github.eesrk.model.text.internal.semantics;

import static io.github.eesrk.model.Expression.constant;
import static io.github.eesrk.model.Expression.select;

import io.github.eesrk.model.Expression;
import java.util.ArrayList;
import java.util.List;

/** XPPAUT's operators and functions. Switches, since a table of lambdas would add to every command's start-up. */
final class Builtins {

    private static final List<List<String>> BY_ARITY = List.of(
            List.of(
                    "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "exp", "ln", "log", "log10",
                    "sqrt", "abs", "heav", "sign", "flr", "ceil", "erf", "erfc", "lgamma", "not", "-"),
            List.of("atan2", "max", "min", "mod", "besselj", "bessely", "besseli", "shift"),
            List.of("if", "sum"));

    /** Some versions of XPPAUT lack these, so files define their own. */
    private static final List<String> REPLACEABLE = List.of("ceil", "lgamma", "besseli");

    /** Up to here a whole power is a few products, which are several times faster and within a few ulps. */
    private static final int HIGHEST_PRODUCT = 8;

    private Builtins() {}

    /** How many operands the function takes; 0 if there is no such function. */
    static int arity(String name) {
        for (int i = 0; i < BY_ARITY.size(); i++) {
            if (BY_ARITY.get(i).contains(name)) {
                return i + 1;
            }
        }
        return 0;
    }

    static boolean isReserved(String name) {
        return arity(name) > 0 && !REPLACEABLE.contains(name);
    }

    static List<String> names() {
        List<String> names = new ArrayList<>();
        BY_ARITY.forEach(names::addAll);
        names.remove("-");
        return names;
    }

    static Expression apply(String function, Expression x) {
        return switch (function) {
            case "-" -> x.negate();
            case "not" -> x.equalTo(0);
            case "sin" -> x.sin();
            case "cos" -> x.cos();
            case "tan" -> x.tan();
            case "asin" -> x.asin();
            case "acos" -> x.acos();
            case "atan" -> x.atan();
            case "sinh" -> x.sinh();
            case "cosh" -> x.cosh();
            case "tanh" -> x.tanh();
            case "exp" -> x.exp();
            case "ln", "log" -> x.log();
            case "log10" -> x.log10();
            case "sqrt" -> x.sqrt();
            case "abs" -> x.abs();
            case "heav" -> x.greaterOrEqual(0);
            case "sign" -> x.sign();
            case "flr" -> x.floor();
            case "ceil" -> x.ceil();
            case "erf" -> x.erf();
            case "erfc" -> x.erfc();
            case "lgamma" -> SpecialFunctions.logGamma(x);
            default -> throw new IllegalArgumentException(function);
        };
    }

    static Expression apply(String operator, Expression a, Expression b) {
        return switch (operator) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "/" -> a.divide(b);
            case "^", "**" -> power(a, b);
            case "<" -> a.lessThan(b);
            case "<=" -> a.lessOrEqual(b);
            case ">" -> a.greaterThan(b);
            case ">=" -> a.greaterOrEqual(b);
            case "==" -> a.equalTo(b);
            case "!=" -> a.equalTo(b).equalTo(0);
            case "&", "&&" -> select(a, truth(b), constant(0));
            case "|", "||" -> select(a, constant(1), truth(b));
            case "atan2" -> a.atan2(b);
            case "max" -> a.max(b);
            case "min" -> a.min(b);
            case "mod" -> mod(a, b);
            default -> throw new IllegalArgumentException(operator);
        };
    }

    private static Expression truth(Expression x) {
        return select(x, constant(1), constant(0));
    }

    private static Expression power(Expression base, Expression exponent) {
        double n = exponent.isConstant() && !base.isConstant() ? exponent.getReal() : Double.NaN;
        if (n != Math.rint(n) || n < 2 || n > HIGHEST_PRODUCT) {
            return base.pow(exponent);
        }
        Expression half = power(base, constant(Math.floor(n / 2)));
        return n % 2 == 0 ? half.multiply(half) : half.multiply(half).multiply(base);
    }

    /** C's fmod, which has the sign of x, plus y where that is negative. */
    private static Expression mod(Expression x, Expression y) {
        Expression nearest = x.abs().remainder(y);
        Expression fmod = select(nearest.lessThan(0), nearest.add(y.abs()), nearest);
        return select(x.lessThan(0), select(fmod, y.subtract(fmod), constant(0)), fmod);
    }
}
