package org.cloister.api.data;

import org.cloister.api.Angle;

/** A telescope. Within an observation its name identifies it. */
public final class Station {
    private final String name;
    private final double[] positionMetres;
    private final Mount mount;
    private final Feeds feeds;
    private final Angle feedAngle;

    private Station(String name, double[] positionMetres, Mount mount, Feeds feeds, Angle feedAngle) {
        this.name = name;
        this.positionMetres = positionMetres;
        this.mount = mount;
        this.feeds = feeds;
        this.feedAngle = feedAngle;
    }

    /** A station whose position is not known; imaging in total intensity needs none. */
    public static Station named(String name) {
        return at(name, 0, 0, 0);
    }

    /** A station at Earth-centred, Earth-fixed coordinates, with an unknown mount and circular feeds at no angle. */
    public static Station at(String name, double xMetres, double yMetres, double zMetres) {
        return new Station(name, new double[] {xMetres, yMetres, zMetres}, Mount.UNKNOWN, Feeds.CIRCULAR, Angle.ZERO);
    }

    public Station withPosition(double xMetres, double yMetres, double zMetres) {
        return new Station(name, new double[] {xMetres, yMetres, zMetres}, mount, feeds, feedAngle);
    }

    public Station withMount(Mount newMount) {
        return new Station(name, positionMetres, newMount, feeds, feedAngle);
    }

    public Station withFeeds(Feeds newFeeds) {
        return new Station(name, positionMetres, mount, newFeeds, feedAngle);
    }

    public Station withFeedAngle(Angle angle) {
        return new Station(name, positionMetres, mount, feeds, angle);
    }

    public String name() {
        return name;
    }

    /** X, Y and Z; zeros where the position is not known. */
    public double[] positionMetres() {
        return positionMetres.clone();
    }

    public Mount mount() {
        return mount;
    }

    public Feeds feeds() {
        return feeds;
    }

    /** How far the feeds are turned in their mount, from north through east. It adds to the field rotation. */
    public Angle feedAngle() {
        return feedAngle;
    }

    @Override
    public String toString() {
        return name;
    }
}
