package org.cloister.formats.internal;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nom.tam.fits.Header;
import org.cloister.api.Angle;
import org.cloister.api.Target;

/** Header cards that images and visibilities share. */
public final class Cards {
    /** The Julian date at which modified Julian dates start. */
    public static final double JULIAN_DATE_OF_MJD_ZERO = 2_400_000.5;

    private static final LocalDate MJD_ZERO = LocalDate.of(1858, 11, 17);
    private static final int LONGEST_TEXT = 68;
    private static final Pattern YEAR = Pattern.compile("[BJ]? *(\\+?(\\d+\\.?\\d*|\\.\\d+)([ED][-+]?\\d+)?)");

    private Cards() {}

    /** FITS text is printable ASCII of limited length: accents are dropped, and other characters become '?'. */
    public static String ascii(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "?");
        int length = Math.min(plain.length(), LONGEST_TEXT);
        while (plain.substring(0, length).replace("'", "''").length() > LONGEST_TEXT) {
            length--;
        }
        return plain.substring(0, length);
    }

    /** Whether a modified Julian date lies within some millennia of today. */
    public static boolean isDate(double mjd) {
        return Math.abs(mjd) < 3e6;
    }

    /** The ISO date of a modified Julian date. */
    public static String date(double mjd) {
        return MJD_ZERO.plusDays((long) Math.floor(mjd)).toString();
    }

    public static void addAxis(Header header, int axis, String type, double value, double step, double referencePixel) {
        header.addValue("CTYPE" + axis, type, null);
        header.addValue("CRVAL" + axis, value, null);
        header.addValue("CDELT" + axis, step, null);
        header.addValue("CRPIX" + axis, referencePixel, null);
    }

    /** From 0 to 360, since some readers refuse a negative one. */
    public static double rightAscensionDegrees(Target target) {
        double degrees = target.rightAscension().in(Angle.Unit.DEGREE);
        return degrees - 360 * Math.floor(degrees / 360);
    }

    public static void addTarget(Header header, Target target) {
        header.addValue("OBJECT", ascii(target.name()), null);
        header.addValue("OBSRA", rightAscensionDegrees(target), "deg");
        header.addValue("OBSDEC", target.declination().in(Angle.Unit.DEGREE), "deg");
        header.addValue("EQUINOX", target.equinoxYear(), null);

        header.addValue("ORIGIN", "Cloister", null);
    }

    /** The target of a header, given its axes of right ascension and declination. */
    public static Target target(FitsHeader header, int raAxis, int decAxis) {
        double ra = header.findNumber("CRVAL" + raAxis).orElse(0);
        double dec = header.findNumber("CRVAL" + decAxis).orElse(0);
        if (ra == 0 && dec == 0) {
            ra = header.findNumber("OBSRA").orElse(0);
            dec = header.findNumber("OBSDEC").orElse(0);
        }
        Target target = Target.of(header.text("OBJECT"), Angle.ofDegrees(ra), Angle.ofDegrees(dec));
        return Stream.of("EQUINOX", "EPOCH")
                .map(keyword -> YEAR.matcher(header.word(keyword)))
                .filter(Matcher::matches)
                .map(year -> Double.parseDouble(year.group(1).replace('D', 'E')))
                .filter(year -> year >= 1000 && year < 10_000)
                .findFirst()
                .map(target::withEquinox)
                .orElse(target);
    }

    /** The date of observation, if the header has one that can be read. */
    public static double mjd(FitsHeader header) {
        return header.findNumber("MJD-OBS")
                .orElseGet(() -> header.findNumber("MJD").orElseGet(() -> {
                    String date = header.text("DATE-OBS");
                    try {
                        return (double) (LocalDate.parse(date.substring(0, Math.min(10, date.length())))
                                        .toEpochDay()
                                - MJD_ZERO.toEpochDay());
                    } catch (DateTimeException e) {
                        return Double.NaN;
                    }
                }));
    }
}
