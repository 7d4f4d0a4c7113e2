package org.cloister.api.internal;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Feeds;
import org.cloister.api.data.Mount;
import org.cloister.api.data.Station;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;

/**
 * What the user says of stations, in place of what their file says. Each option is a list such as {@code
 * SM=45deg,AA=0deg}, in which a value with no name holds for every station that is not named.
 */
public final class StationFacts {
    public static final Option<String> FEED_ANGLE =
            Option.text("feed-angle", "The stations' feed angles, in place of the file's, such as SM=45deg");
    public static final Option<String> MOUNT =
            Option.text("mount", "The stations' mounts, in place of the file's, such as LM=left-nasmyth");
    public static final Option<String> FEEDS =
            Option.text("feeds", "The stations' feeds, in place of the file's, such as AA=linear");
    public static final List<Option<?>> OPTIONS = List.of(FEED_ANGLE, MOUNT, FEEDS);

    private static final String EVERY_STATION = "";

    private final Map<String, Angle> angles;
    private final Map<String, Mount> mounts;
    private final Map<String, Feeds> feeds;

    /** @throws InputException if a list cannot be read */
    public StationFacts(Options options) {
        angles = byStation(options, FEED_ANGLE, StationFacts::angle);
        mounts = byStation(options, MOUNT, StationFacts::mount);
        feeds = byStation(options, FEEDS, text -> named("kind of feeds", text, List.of(Feeds.values())));
    }

    /** From values by the names of options, of which any others are passed over. */
    public static StationFacts among(Map<String, ?> values) {
        Map<String, Object> own = new TreeMap<>(values);
        own.keySet().retainAll(OPTIONS.stream().map(Option::name).toList());
        return new StationFacts(Options.of(OPTIONS, own));
    }

    /** The mount of a name, in any letter case. */
    public static Mount mount(String name) {
        return named(
                "mount",
                name,
                Stream.of(Mount.values())
                        .filter(mount -> mount != Mount.UNKNOWN)
                        .toList());
    }

    public Station applyTo(Station station) {
        return station.withFeedAngle(valueFor(station, angles).orElse(station.feedAngle()))
                .withMount(valueFor(station, mounts).orElse(station.mount()))
                .withFeeds(valueFor(station, feeds).orElse(station.feeds()));
    }

    /** The names that were given, and are none of these in any letter case. */
    public List<String> namesNotAmong(Collection<String> known) {
        Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        Stream.of(angles, mounts, feeds).forEach(values -> named.addAll(values.keySet()));
        named.remove(EVERY_STATION);
        known.forEach(named::remove);
        return List.copyOf(named);
    }

    private static <T> Optional<T> valueFor(Station station, Map<String, T> values) {
        return Optional.ofNullable(values.get(station.name())).or(() -> Optional.ofNullable(values.get(EVERY_STATION)));
    }

    private static <T> Map<String, T> byStation(Options options, Option<String> option, Function<String, T> parser) {
        Map<String, T> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String entry : options.find(option).orElse("").split(",", -1)) {
            int equals = entry.lastIndexOf('=');
            String name =
                    equals < 0 ? EVERY_STATION : entry.substring(0, equals).strip();
            try {
                if (!entry.isBlank()
                        && values.put(
                                        name,
                                        parser.apply(entry.substring(equals + 1).strip()))
                                != null) {
                    throw new InputException((name.isEmpty() ? "a value for every station" : name) + " is given twice");
                }
            } catch (InputException e) {
                throw e.at(option.name());
            }
        }
        return values;
    }

    private static Angle angle(String text) {
        try {
            return Angle.parse(text.replace("°", "deg").replace('−', '-'));
        } catch (InputException e) {
            throw new InputException("'" + text + "' is not an angle; write it like SM=45deg", e);
        }
    }

    private static <T> T named(String kind, String name, List<T> known) {
        return known.stream()
                .filter(each -> each.toString().equals(name.toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> InputException.unknownName(
                        kind, name, known.stream().map(Object::toString).toList()));
    }
}
