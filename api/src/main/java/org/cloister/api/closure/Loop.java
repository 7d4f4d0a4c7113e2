package org.cloister.api.closure;

/** The two closed paths through stations around which gains cancel. */
enum Loop {
    TRIANGLE(3),
    QUADRANGLE(4);

    private final int legs;

    Loop(int legs) {
        this.legs = legs;
    }

    int legs() {
        return legs;
    }

    /** A phase changes sign with the direction of travel; log amplitudes alternate around the loop. */
    int sign(int leg, int from, int to) {
        boolean added = this == TRIANGLE ? from < to : leg % 2 == 0;
        return added ? 1 : -1;
    }

    /** A triangle is trivial when two corners share a site, a quadrangle when two opposite corners do. */
    boolean isTrivial(int[] stations, int offset, Colocation colocation) {
        for (int corner = 0; corner < legs; corner++) {
            if (colocation.shareSite(stations[offset + corner], stations[offset + (corner + 2) % legs])) {
                return true;
            }
        }
        return false;
    }
}
