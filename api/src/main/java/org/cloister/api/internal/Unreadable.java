package org.cloister.api.internal;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.cloister.api.InputException;

/** Tells what a file that cannot be read as an observation is, and how to get one that can. */
public final class Unreadable {
    private static final Pattern IDI_TABLE = Pattern.compile("EXTNAME = *'(UV_DATA|ARRAY_GEOMETRY) *'");
    private static final Pattern IMAGE = Pattern.compile("NAXIS   = *[1-9].{0,80}NAXIS1  = *[1-9]");
    private static final String IDI =
            "it is FITS-IDI, as it comes from a correlator; calibrate it, then export UVFITS with FITTP in AIPS, "
                    + "or with importfitsidi and exportuvfits in CASA";

    /** The first bytes of every casacore table. */
    private static final String CASA_MAGIC = "\u00be\u00be\u00be\u00be";

    private static final List<TextTable.Column> UV_COLUMNS =
            List.of(TextTable.Column.required("U", "uu"), TextTable.Column.required("V", "vv"));

    /** Rows of u, v, real, imaginary and weight with no header, as tools that fit visibilities exchange them. */
    private static final Pattern BARE_UV_TABLE =
            Pattern.compile("(?:#.*+\\R){0,20}+(?:(?:[\\h,]*+[-+.\\d][-+.\\deE]*+){5}\\h*+\\R){3}");

    private static final int TAR_MAGIC_AT = 257;
    private static final int FITS_BLOCK_BYTES = 2880;

    private Unreadable() {}

    public static InputException folder(Path folder) {
        return new InputException(
                Files.exists(folder.resolve("table.dat"))
                        ? "it is a folder of CASA's, such as a Measurement Set or an image, and a file is needed"
                        : Files.exists(folder.resolve("visdata"))
                                ? "it is a MIRIAD data set; export it in MIRIAD with fits op=uvout"
                                : "it is a folder, not a file");
    }

    public static boolean isIdi(byte[] start) {
        return IDI_TABLE.matcher(text(start)).find();
    }

    /** For a FITS file that has only tables, of these names. */
    public static InputException tables(List<String> names) {
        if (names.contains("UV_DATA")) {
            return new InputException(IDI);
        }
        if (names.contains("AIPS UV")) {
            return new InputException(
                    "it holds visibilities in a table, as FITAB writes them; export it with FITTP in AIPS");
        }
        return new InputException(
                "it has no usable data: it is FITS with no random groups and no rows of OI_VIS2, OI_T3 or OI_VIS"
                        + (names.isEmpty()
                                ? ", and may be cut off"
                                : "; its tables are "
                                        + String.join(", ", names.subList(0, Math.min(names.size(), 12)))));
    }

    /** For a file that none of the readers recognized. */
    public static InputException file(byte[] start, List<String> formats) {
        String text = text(start);
        if (text.startsWith("SIMPLE")) {
            return new InputException(fits(start));
        }
        if (text.startsWith(CASA_MAGIC)) {
            return new InputException("it is one file of a CASA Measurement Set; give the folder that holds it");
        }
        if (text.startsWith("PK\3\4") || text.startsWith("ustar", TAR_MAGIC_AT)) {
            return new InputException(
                    text.contains(".ms/") || text.contains("table.dat")
                            ? "it is an archive of a CASA Measurement Set; unpack it, and give its folder"
                            : "it is an archive or a workbook; unpack it, or save it as CSV");
        }
        if (TextTable.columnsNamedIn(text, UV_COLUMNS) == UV_COLUMNS.size()
                || BARE_UV_TABLE.matcher(text).lookingAt()) {
            return new InputException("it looks like a table of (u,v) points, but closures need each row's time and"
                    + " two stations: a table needs the columns time, T1, T2, U, V, Iamp, Iphase and Isigma."
                    + " Read the UVFITS file or Measurement Set that it was made from");
        }
        return new InputException(
                "it is not FITS, nor an observation in any format that can be read: " + String.join(", ", formats));
    }

    private static String fits(byte[] start) {
        if (isIdi(start)) {
            return IDI;
        }
        if (start.length >= FITS_BLOCK_BYTES && IMAGE.matcher(text(start)).find()) {
            return "it is a FITS image, not an observation";
        }
        return start.length < FITS_BLOCK_BYTES
                ? "the file is cut off, in its first header"
                : "it is FITS, but holds neither UVFITS groups nor OIFITS tables";
    }

    private static String text(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1);
    }
}
