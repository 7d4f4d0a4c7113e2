package org.cloister.app;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloister.api.internal.StationFacts;
import picocli.CommandLine.Option;

/** What polarisation needs to know of stations, where their file is silent or wrong. */
final class StationOptions {
    @Option(
            names = "--feed-angle",
            paramLabel = "NAME=ANGLE",
            description = "A station's feed angle, in place of the file's, such as SM=45deg. Several take commas; with"
                    + " no name, it is for all.")
    private List<String> feedAngles = List.of();

    @Option(
            names = "--mount",
            paramLabel = "NAME=MOUNT",
            description = "Likewise its mount: alt-az, equatorial, x-y, right-nasmyth or left-nasmyth.")
    private List<String> mounts = List.of();

    @Option(names = "--feeds", paramLabel = "NAME=KIND", description = "Likewise its feeds: circular or linear.")
    private List<String> feeds = List.of();

    /** The readers' options that were given. */
    Map<String, String> byName() {
        Map<String, String> given = new LinkedHashMap<>();
        given.put(StationFacts.FEED_ANGLE.name(), String.join(",", feedAngles));
        given.put(StationFacts.MOUNT.name(), String.join(",", mounts));
        given.put(StationFacts.FEEDS.name(), String.join(",", feeds));
        given.values().removeIf(String::isEmpty);
        return given;
    }
}
