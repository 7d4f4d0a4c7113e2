package org.cloister.api.data;

/** A telescope. Within an observation its name identifies it. */
public final class Station {
    private final String name;
    private final double[] positionMetres;

    private Station(String name, double[] positionMetres) {
        this.name = name;
        this.positionMetres = positionMetres;
    }

    /** A station whose position is not known; imaging needs none. */
    public static Station named(String name) {
        return at(name, 0, 0, 0);
    }

    /** A station at Earth-centred, Earth-fixed coordinates. */
    public static Station at(String name, double xMetres, double yMetres, double zMetres) {
        return new Station(name, new double[] {xMetres, yMetres, zMetres});
    }

    public String name() {
        return name;
    }

    /** X, Y and Z; zeros where the position is not known. */
    public double[] positionMetres() {
        return positionMetres.clone();
    }

    @Override
    public String toString() {
        return name;
    }
}
