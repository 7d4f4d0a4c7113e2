package org.cloister.formats.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.cloister.api.internal.Earth;

/** Where in a file each time is, in bounded memory, so that it can be read in parts however it is sorted. */
public final class Timeline {
    /** A few megabytes, and still one for every two seconds of a day. */
    private static final int MOST_STRETCHES = 50_000;

    /** The groups between two times: how many, and the first and the last in the file. */
    public record Stretch(double startMjd, double endMjd, long groups, long first, long last) {
        public boolean includes(double mjd) {
            return mjd >= startMjd && mjd <= endMjd;
        }

        private Stretch and(Stretch other) {
            return new Stretch(
                    Math.min(startMjd, other.startMjd),
                    Math.max(endMjd, other.endMjd),
                    groups + other.groups,
                    Math.min(first, other.first),
                    Math.max(last, other.last));
        }
    }

    private NavigableMap<Long, Stretch> stretches = new TreeMap<>();

    /** Shorter than any usual integration, to begin with. */
    private double tickDays = 0.05 / Earth.SECONDS_PER_DAY;

    public void add(long group, double mjd) {
        add(group, mjd, 1);
    }

    /** Adds a group that counts as several, for files whose groups differ in size. */
    public void add(long group, double mjd, long count) {
        put(new Stretch(mjd, mjd, count, group, group));
        while (stretches.size() > MOST_STRETCHES) {
            Collection<Stretch> fine = stretches.values();
            stretches = new TreeMap<>();
            tickDays *= 2;
            fine.forEach(this::put);
        }
    }

    /** Zero if no group has a time. */
    public double firstMjd() {
        return stretches.isEmpty() ? 0 : stretches.firstEntry().getValue().startMjd();
    }

    /** Parts of about so many groups at most. Each ends at the longest pause in its second half. */
    public List<Stretch> parts(long mostGroups) {
        List<Stretch> all = List.copyOf(stretches.values());
        List<Stretch> parts = new ArrayList<>();
        int start = 0;
        while (start < all.size()) {
            int end = endOfPart(all, start, mostGroups);
            parts.add(all.subList(start, end).stream().reduce(Stretch::and).orElseThrow());
            start = end;
        }
        return parts;
    }

    private static int endOfPart(List<Stretch> all, int start, long mostGroups) {
        long groups = all.get(start).groups();
        int best = start + 1;
        double longestPause = -1;
        for (int end = start + 1; end < all.size(); end++) {
            double pause = all.get(end).startMjd() - all.get(end - 1).endMjd();
            if (pause >= longestPause) {
                best = end;
                longestPause = groups > mostGroups / 2 ? pause : -1;
            }
            groups += all.get(end).groups();
            if (groups > mostGroups) {
                return best;
            }
        }
        return all.size();
    }

    private void put(Stretch stretch) {
        stretches.merge((long) Math.floor(stretch.startMjd() / tickDays), stretch, Stretch::and);
    }
}
