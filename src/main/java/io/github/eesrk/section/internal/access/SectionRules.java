package io.github.eesrk.section.internal.access;

import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.search.SectionDetector;

/** Reads a section's rules by way of its detector, which keeps them out of its public interface. */
public final class SectionRules {

    private SectionRules() {}

    public static Rules of(Section section) {
        return ((SectionDetector) section.detector((t, y) -> {})).rules();
    }
}
