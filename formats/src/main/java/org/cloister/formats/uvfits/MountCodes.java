package org.cloister.formats.uvfits;

import java.util.List;
import org.cloister.api.data.Mount;

/** The values of MNTSTA, from AIPS Memo 117. */
final class MountCodes {
    private static final List<Mount> BY_CODE =
            List.of(Mount.ALT_AZ, Mount.EQUATORIAL, Mount.ORBITING, Mount.X_Y, Mount.RIGHT_NASMYTH, Mount.LEFT_NASMYTH);

    /** The memo has no code for it. pyuvdata calls this one "other". */
    private static final int OTHER = 8;

    private MountCodes() {}

    static Mount mountOf(int code) {
        return code >= 0 && code < BY_CODE.size() ? BY_CODE.get(code) : Mount.UNKNOWN;
    }

    static int codeOf(Mount mount) {
        return mount == Mount.UNKNOWN ? OTHER : BY_CODE.indexOf(mount);
    }
}
