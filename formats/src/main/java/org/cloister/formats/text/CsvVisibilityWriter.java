package org.cloister.formats.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.cloister.api.Angle;
import org.cloister.api.Target;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.data.Visibilities;
import org.cloister.api.internal.CsvWriter;

/** Writes visibilities as CSV, in the columns of the EHT's releases and then those that these lack. */
public final class CsvVisibilityWriter {
    private CsvVisibilityWriter() {}

    /**
     * Writes the unflagged visibilities in UTF-8, and leaves the stream open.
     *
     * @throws InputException if the observation has no complex visibilities
     */
    public static void write(Observation observation, OutputStream output) throws IOException {
        Visibilities data = observation.visibilities();
        Samples samples = observation.samples();
        List<Slot> slots = samples.slots();
        double dayMjd = Math.floor(slots.stream().mapToDouble(Slot::mjd).min().orElse(0));
        Target target = observation.target();
        CsvWriter csv = new CsvWriter(output);
        csv.comment(
                "DATE(MJD):" + (long) dayMjd,
                "FREQ:" + observation.bands().get(0).frequencyHz() / 1e9 + "GHz",
                "RA:" + target.rightAscension().in(Angle.Unit.DEGREE) + "deg",
                "DEC:" + target.declination().in(Angle.Unit.DEGREE) + "deg",
                "EQUINOX:" + target.equinoxYear(),
                "CLOISTER-CSV:" + VisibilityColumns.VERSION,
                "SRC:" + target.name());
        csv.comment(
                "time(UTC)",
                "T1",
                "T2",
                "U(lambda)",
                "V(lambda)",
                "Iamp(Jy)",
                "Iphase(d)",
                "Isigma(Jy)",
                "freq(Hz)",
                "bandwidth(Hz)",
                "IF",
                "tint(s)",
                "scan",
                "subarray");
        for (Slot slot : slots) {
            Band band = observation.bands().get(slot.band());
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!data.isFlagged(i)) {
                    csv.row(
                            (slot.mjd() - dayMjd) * 24,
                            observation.stations().get(samples.firstStation(i)),
                            observation.stations().get(samples.secondStation(i)),
                            samples.u(i),
                            samples.v(i),
                            data.amplitude(i),
                            Math.toDegrees(data.phaseRadians(i)),
                            data.sigma(i),
                            band.frequencyHz(),
                            band.widthHz(),
                            band.window() + 1,
                            (float) samples.integrationSeconds(i),
                            slot.scan() + 1,
                            slot.subarray() + 1);
                }
            }
        }
        csv.flush();
    }
}
