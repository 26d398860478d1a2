package io.github.eesrk.cli.system;

import io.github.eesrk.section.Section;

/** The words for a section's surface and for its side condition, which is empty if there is none. */
record SectionCaption(String surface, String condition) {

    static SectionCaption of(String surface) {
        return new SectionCaption(surface, "");
    }

    String describe(Section section) {
        String direction = switch (section.direction()) {
            case INCREASING -> section.isStroboscopic() ? "" : " rising";
            case DECREASING -> " falling";
            case BOTH -> "";
        };
        return surface + direction + (condition.isEmpty() ? "" : ", " + condition);
    }
}
