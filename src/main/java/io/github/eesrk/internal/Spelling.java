package io.github.eesrk.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the word that a mistyped one was meant to be. */
public final class Spelling {

    /** Nobody types a longer name, and the comparison takes the square of the length. */
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** The place of a name in any letter case, or -1. */
    public static int indexOf(List<String> names, String name) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(name.strip())) {
                return i;
            }
        }
        return -1;
    }

    /** The first of the nearest candidates in any letter case, if it is within one slip for every three letters. */
    public static Optional<String> closest(String word, Collection<String> candidates) {
        String typed = word.toLowerCase(Locale.ROOT);
        int fewest = typed.length() > LONGEST_WORD ? 0 : (typed.length() + 1) / 3 + 1;
        Optional<String> best = Optional.empty();
        for (String candidate : candidates) {
            if (Math.abs(candidate.length() - typed.length()) < fewest) {
                int slips = slips(typed, candidate.toLowerCase(Locale.ROOT));
                if (slips < fewest) {
                    fewest = slips;
                    best = Optional.of(candidate);
                }
            }
        }
        return best;
    }

    /** The end of a message about an unknown word: a question that names the closest candidate, or nothing. */
    public static String suggestion(String word, Collection<String> candidates) {
        return closest(word, candidates)
                .map(meant -> "; did you mean " + Wording.quoted(meant) + "?")
                .orElse("");
    }

    /** A slip adds, drops or changes a letter, or swaps two neighbours. */
    private static int slips(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1;
                cost[i][j] = Math.min(cost[i - 1][j - 1] + change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
