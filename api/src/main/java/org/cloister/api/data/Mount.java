package org.cloister.api.data;

import java.util.Locale;

/** How a telescope follows its target, which sets how its feeds {@linkplain FieldRotation turn on the sky}. */
public enum Mount {
    ALT_AZ,
    EQUATORIAL,
    ORBITING,
    /** The lower axis is level, and runs east to west. */
    X_Y,
    /** The feeds turn by the parallactic angle plus the elevation. */
    RIGHT_NASMYTH,
    /** The feeds turn by the parallactic angle less the elevation. */
    LEFT_NASMYTH,
    /** The file names none, or another. */
    UNKNOWN;

    /** The name that users type, such as {@code left-nasmyth}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
