package org.cloister.formats.internal;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Station;

/**
 * Settles which feeds a file's stations have. The names of the products rule, since tables of antennas are often filled
 * in carelessly; but no such name fits a mixed array, so a table that has both kinds is believed.
 */
public final class StatedFeeds {
    private final Feeds ofProducts;
    private final List<Feeds> inTable;

    /** Takes the feeds that the products are named for, and the letter of each station's first feed. */
    public StatedFeeds(Feeds ofProducts, List<String> letters) {
        this.ofProducts = ofProducts;
        inTable = letters.stream()
                .map(StatedFeeds::ofLetter)
                .flatMap(Optional::stream)
                .distinct()
                .toList();
    }

    /** The feeds of a station whose first has this letter. */
    public Feeds of(String letter) {
        return inTable.size() > 1 ? ofLetter(letter).orElse(ofProducts) : ofProducts;
    }

    /** What the user should know of the feeds that the stations have in the end, if cross hands are read. */
    public Optional<String> remark(List<Station> stations) {
        String linear = stations.stream()
                .filter(station -> station.feeds() == Feeds.LINEAR)
                .map(Station::name)
                .collect(Collectors.joining(", "));
        if (stations.stream().map(Station::feeds).distinct().count() > 1) {
            return Optional.of("its feeds are linear at " + linear
                    + " and circular elsewhere, so there X is taken for R" + " and Y for L; --feeds says otherwise");
        }
        boolean isDisputed = inTable.size() == 1
                && inTable.get(0) != ofProducts
                && stations.stream().allMatch(station -> station.feeds() == ofProducts);
        return isDisputed
                ? Optional.of(("its stations are listed with %s feeds, and its data are taken as those of %s ones, as"
                                + " they are named; --feeds says otherwise")
                        .formatted(inTable.get(0), ofProducts))
                : Optional.empty();
    }

    private static Optional<Feeds> ofLetter(String letter) {
        return switch (letter.toUpperCase(Locale.ROOT)) {
            case "R", "L" -> Optional.of(Feeds.CIRCULAR);
            case "X", "Y", "H", "V" -> Optional.of(Feeds.LINEAR);
            default -> Optional.empty();
        };
    }
}
