package org.cloister.bench.random;

import java.util.Locale;

/** What a source is made of. */
public enum Kind {
    COMPACT(Group.COMPACT),
    JET(Group.PARTS),
    TWO_SIDED(Group.PARTS),
    KNOT(Group.PARTS),
    LOBE(Group.PARTS),
    SKIRT(Group.PARTS),
    STAR(Group.OPTICAL),
    BINARY(Group.OPTICAL),
    GIANT(Group.OPTICAL),
    TRIPLE(Group.OPTICAL),
    ENVELOPE(Group.OPTICAL);

    /** Compact radio sources, radio sources with parts, and optical ones. */
    public enum Group {
        COMPACT,
        PARTS,
        OPTICAL
    }

    private final Group group;

    Kind(Group group) {
        this.group = group;
    }

    public Group group() {
        return group;
    }

    /** Whether a word, such as {@code two-sided} or {@code optical}, names this kind or its group. */
    public boolean isNamed(String word) {
        String name = word.toUpperCase(Locale.ROOT).replace('-', '_');
        return name.equals(name()) || name.equals(group.name());
    }
}
