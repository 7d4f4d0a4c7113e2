package org.cloister.formats.uvfits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** One group of a file at a time, with its stations, channels and flags looked up. */
final class GroupCursor {
    final long groups;
    final GroupParameters parameters;
    final Sources sources;
    final Antennas antennas;

    private final GroupStream stream;
    private final Frequencies frequencies;
    private final FlagTable flags;
    private final double daysAheadOfUtc;
    private ByteBuffer group = ByteBuffer.allocate(0);
    private int first;
    private int second;

    /** The tables that a group's parameters refer to. */
    record Tables(Sources sources, Antennas antennas, Frequencies frequencies, FlagTable flags) {}

    GroupCursor(GroupStream stream, long groups, GroupParameters parameters, Tables tables, double daysAheadOfUtc) {
        this.stream = stream;
        this.groups = groups;
        this.parameters = parameters;
        this.daysAheadOfUtc = daysAheadOfUtc;
        sources = tables.sources();
        antennas = tables.antennas();
        frequencies = tables.frequencies();
        flags = tables.flags();
    }

    /** Loads a group's parameters, and says whether they are defined. */
    boolean movesTo(long number) throws IOException {
        group = stream.read(number);
        return parameters.load(group);
    }

    /** Says whether a group is of two stations on the target, and if so {@linkplain #locate locates} it. */
    boolean movesToWanted(long number) throws IOException {
        boolean isWanted = movesTo(number) && sources.includes(parameters.source()) && !isAutocorrelation();
        if (isWanted) {
            locate();
        }
        return isWanted;
    }

    boolean isAutocorrelation() {
        return parameters.firstAntenna() == parameters.secondAntenna();
    }

    /** Looks up the group's stations and flags. */
    void locate() {
        first = antennas.station(parameters.subarray(), parameters.firstAntenna());
        second = antennas.station(parameters.subarray(), parameters.secondAntenna());
        flags.load(parameters);
    }

    ByteBuffer group() {
        return group;
    }

    /** The time in UTC. */
    double mjd() {
        return parameters.mjd() - daysAheadOfUtc;
    }

    int first() {
        return first;
    }

    int second() {
        return second;
    }

    List<Frequencies.Channel> channels() {
        return frequencies.of(parameters.setup());
    }
}
