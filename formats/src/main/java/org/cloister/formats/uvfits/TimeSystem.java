package org.cloister.formats.uvfits;

import java.util.List;
import java.util.stream.Stream;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Clocks;
import org.cloister.formats.internal.FitsFile;
import org.cloister.formats.internal.FitsHeader;
import org.cloister.formats.internal.FitsTable;

/** How far a file's clock is ahead of UTC. */
final class TimeSystem {
    private TimeSystem() {}

    static double secondsAheadOfUtc(FitsFile file, double mjd, ReadContext context) {
        List<FitsHeader> headers = Stream.concat(
                        file.tables("AIPS AN").stream().map(FitsTable::header),
                        Stream.of(file.primary().header()))
                .toList();
        String system = headers.stream()
                .flatMap(header -> Stream.of(header.word("TIMSYS"), header.word("TIMESYS")))
                .filter(word -> !word.isEmpty())
                .findFirst()
                .orElse("UTC");
        return Clocks.secondsAheadOfUtc(
                system,
                stated(headers, "IATUTC", Clocks.leapSeconds(mjd)),
                usual -> stated(headers, "DATUTC", usual),
                context);
    }

    /** Writers put zero where they do not know. */
    private static double stated(List<FitsHeader> headers, String keyword, double fallback) {
        return headers.stream()
                .flatMapToDouble(header -> header.findNumber(keyword).stream())
                .filter(seconds -> seconds > 0)
                .findFirst()
                .orElse(fallback);
    }
}
